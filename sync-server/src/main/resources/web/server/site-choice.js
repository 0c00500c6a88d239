/** The site that a page is about, which is kept in its address. */
import { pairs, select } from "/shared/controls.js";

/** @import { VNode } from "preact" */
/** @import { PageProps, SiteView } from "./types.js" */

/**
 * @typedef {object} ChosenSite
 * @property {SiteView} site
 * @property {VNode} choice
 * @property {(more?: Record<string, string>) => string} with a query that names the site
 * @property {(changes: Record<string, string>) => string} address of this page, with other choices
 */

/**
 * @param {string} page
 * @param {PageProps} props
 * @returns {ChosenSite | undefined} nothing on a server that has no site
 */
export function chosenSite(page, { snapshot, query }) {
  const site = snapshot.sites.find(({ name }) => name === query.get("site")) ?? snapshot.sites[0];
  if (!site) return undefined;
  /** @param {Record<string, string>} changes */
  const address = (changes) =>
    `#${page}?${new URLSearchParams(
      Object.entries({ ...Object.fromEntries(query), site: site.name, ...changes }).filter(
        ([, value]) => value,
      ),
    )}`;
  return {
    site,
    address,
    with: (more) => String(new URLSearchParams({ site: site.name, ...more })),
    choice: select(
      "Site",
      pairs(snapshot.sites.map(({ name }) => name)),
      site.name,
      (site) => (location.hash = address({ site, record: "", from: "", to: "" })),
    ),
  };
}
