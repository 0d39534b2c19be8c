export { ODataModule, type ODataModuleOptions, type ODataRoute } from './module.ts';
