import { openPage } from './browser.ts';

const BOOTSTRAP = `<script id="sap-ui-bootstrap" src="/@openui5/sap.ui.core/src/sap-ui-core.js" data-sap-ui-async="true"
  data-sap-ui-language="en" data-sap-ui-preload="off"></script>`;

/** Opens a page with OpenUI5. It has `newModel()`, which takes further settings, and UI5's classes in `ui5`. */
export async function openUi5Page(version: 'v2' | 'v4', defaults: object) {
  const page = await openPage(['@openui5/sap.ui.core'], BOOTSTRAP);
  await page?.evaluate(
    async ({ version, defaults }) => {
      const names = [`model/odata/${version}/ODataModel`, 'model/Filter', 'model/Sorter', 'core/Messaging'];
      const [ODataModel, Filter, Sorter, Messaging] = await new Promise((resolve, reject) =>
        sap.ui.require(
          names.map((name) => `sap/ui/${name}`),
          (...modules) => resolve(modules),
          reject,
        ),
      );
      window.ui5 = { Filter, Sorter, Messaging };
      window.newModel = (settings) => new ODataModel({ ...defaults, ...settings });
    },
    { version, defaults },
  );
  return page;
}
