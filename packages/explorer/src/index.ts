import { bundleScript, bundleStyle } from './bundle.ts';

// From the sources, the page is compiled when it is first imported. The built package has the two as plain strings.

/** The page's JavaScript module, which can stand inside a `script` element. */
export const script: string = await bundleScript();

/** The page's style sheet. */
export const style: string = await bundleStyle();
