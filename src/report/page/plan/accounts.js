// The accounts of what can be chosen on a plan's page.

import { muted, paragraph, present, strong } from "../dom.js";
import {
  capitalised,
  commodityCount,
  counted,
  formatAmountOf,
  formatNumber,
  formatRate,
  formatShare,
} from "../format.js";
import { distinct, model, resourceName } from "../model.js";
import { choice, entries, linkEntries } from "../panels/details.js";
import { failedParts, failureAccount, failureChoice, hitEntries } from "../panels/failures.js";
import { linkAccount, nodeAccount, resourceAccount, underFailure } from "../panels/parts.js";
import { fromTo } from "../panels/routes.js";
import { offerText, scenarioText } from "./listings.js";
import { briefLoss } from "./model.js";
import { planOverview } from "./overview.js";

/** The scenario as the end of a sentence, with its failure to choose. */
function scenarioPhrase(scenario) {
  if (!scenario.failure) return scenarioText(scenario);
  return ["if ", failureChoice(scenario.failure), " fails", scenario.period && `, at ${scenario.period}`];
}

const orderEntries = (title, orders) =>
  entries(title, orders, (order) => [choice(order), [muted(`${order.modules} · `), formatNumber(order.cost)]]);

const litOrders = (orders) => ({
  links: orders.flatMap((order) => order.links),
  nodes: present(orders.map((order) => order.site)),
});

function offerOf(resource) {
  if (resource.modules.length === 0) return paragraph("No module is on offer for it.");
  const limit = resource.most !== null && `; at most ${counted(resource.most, "module")}`;
  return paragraph(muted(`On offer: ${offerText(resource)}`, limit, "."));
}

function orderAccount(order) {
  const { name, isNew, modules, cost, before, after, scenario, resources, links } = order;
  const isSure = model.status === "optimal";
  const content = [
    paragraph(
      "Buy ",
      strong(modules),
      " for ",
      strong(formatNumber(cost)),
      model.value > 0 && ` (${formatShare(cost / model.value)} of the plan)`,
      isNew ? `. That builds it, with a capacity of ${after}.` : `. Its capacity grows from ${before} to ${after}.`,
    ),
    scenarioText(scenario) !== "" &&
      paragraph(
        "It is needed ",
        scenarioPhrase(scenario),
        ".",
        !isSure && muted(" The plan is not proved cheapest, so this may only be where it is used most."),
      ),
    offerOf(resources[0]),
    orderEntries("Also needed for that failure", scenario.failure?.orders.filter((one) => one !== order) ?? []),
    resources[0].type !== "link" && linkEntries(`Shared by ${counted(links.length, "link")}`, links),
  ];
  const highlight = { ...litOrders([order]), ...failedParts(scenario.failure) };
  return { kind: isNew ? "Build" : "Upgrade", name, content, highlight };
}

function lossEntries({ count, demand, named }) {
  return [
    paragraph(
      "Whatever is bought, it ",
      strong(`cuts off ${commodityCount(count)}`),
      `, with a demand of ${formatRate(demand)}. `,
      muted("The nodes that lose them are red on the map. Only another path could protect them."),
    ),
    hitEntries("Cut off", named, count),
  ];
}

const lateParagraph = ({ count, demand, who }) =>
  paragraph(
    strong(`${capitalised(commodityCount(count))} ${count === 1 ? "is" : "are"} late`),
    `, with a demand of ${formatRate(demand)}: ${who}. `,
    muted("Routers still forward such traffic, so the plan has room for it."),
  );

function lateAccount(late) {
  if (late.failure) return survivedFailureAccount(late.failure);
  return { kind: "Late", name: "With nothing failed", content: [lateParagraph(late)], highlight: null };
}

function survivedFailureAccount(failure) {
  const { orders, loss, nodes } = failure;
  const unharmed = nodes.length > 0 ? "All traffic fits, but for its own." : "All traffic fits.";
  const content = [
    loss ? lossEntries(loss) : model.value !== null && paragraph(unharmed),
    failure.late && lateParagraph(failure.late),
    orderEntries("Bought for it", orders),
  ];
  return failureAccount(failure, content, { ...litOrders(orders), stranded: loss?.stranded });
}

function proofAccount({ scenario, count, prices }) {
  const content = [
    paragraph(
      `Take each price as a toll${model.ratesHaveUnits ? " for each Mbit/s" : ""} on its resource`,
      scenarioText(scenario) !== "" && [" ", scenarioPhrase(scenario)],
      ". The traffic cannot get round these tolls, and purchases must cover what today's capacities do not.",
    ),
    entries(prices.length < count ? `The highest ${formatNumber(prices.length)}` : "Prices", prices, (one) => [
      choice(one.resource, resourceName(one.resource)),
      formatNumber(one.price),
    ]),
  ];
  const highlight = { links: prices.flatMap(({ resource }) => resource.links), ...failedParts(scenario.failure) };
  return { kind: "Prices", name: scenarioText(scenario), content, highlight };
}

/** What the plan leaves a resource with, in a few words. */
function plannedCapacity(resource) {
  const { capacity, order } = resource;
  if (order) return `${formatAmountOf(resource, capacity)} → ${formatAmountOf(resource, capacity + order.added)}`;
  return capacity === 0 ? "not built" : formatAmountOf(resource, capacity);
}

function plannedResourceAccount(resource) {
  if (resource.order) return orderAccount(resource.order);
  const { capacity, why } = resource;
  const shortage = why ? model.proof[0]?.scenario : null;
  const content = [
    paragraph(
      capacity === 0 ? "It is not built. " : `Its capacity is ${formatAmountOf(resource, capacity)}. `,
      model.value !== null && "The plan buys nothing for it.",
      why ? ["It is ", strong("too small"), shortage ? [" ", scenarioPhrase(shortage)] : null, "."] : null,
    ),
    offerOf(resource),
  ];
  return underFailure(resourceAccount(resource, content), shortage?.failure);
}

const ifItCutsOff = ({ cutsOff }) =>
  cutsOff ? paragraph("If ", failureChoice(cutsOff), ` fails, it cuts off ${briefLoss(cutsOff)}.`) : null;

function plannedLinkAccount(link) {
  const content = [
    ifItCutsOff(link),
    entries("Capacity", link.resources, (resource) => [
      [choice(resource, resourceName(resource)), resource.modules.length > 0 && muted(` · ${offerText(resource)}`)],
      plannedCapacity(resource),
    ]),
  ];
  return linkAccount(link, content);
}

function plannedNodeAccount(node) {
  const orders = present(node.links.flatMap((link) => link.resources).map((resource) => resource.order ?? null));
  const here = distinct(orders).filter(({ site }) => site === null || site === node);
  return nodeAccount(node, [ifItCutsOff(node), orderEntries("Bought here", here)]);
}

function excusedCommodityAccount(commodity) {
  const { name, source, target, demand, maxDelay, maxHops, avoid, why } = commodity;
  const rules = present([
    `Demand ${formatRate(demand)}`,
    maxDelay < Infinity && `delay at most ${formatNumber(maxDelay)}`,
    maxHops < Infinity && `at most ${counted(maxHops, "hop")}`,
    avoid.length > 0 && `avoids ${avoid.join(", ")}`,
  ]);
  const causes = model.cutting.filter(({ loss }) => loss.named.includes(commodity));
  const isComplete = model.cutting.every(({ loss }) => loss.named.length === loss.count);
  const content = [
    paragraph(fromTo(commodity), `. ${rules.join(", ")}.`),
    why ? paragraph(strong(`${capitalised(why)}.`)) : null,
    entries(isComplete ? "Cut off by" : "Cut off by, among others", causes, (failure) => [failureChoice(failure)]),
  ];
  return { kind: "Commodity", name, content, highlight: { nodes: [source, target] } };
}

export const planAccounts = {
  overview: planOverview,
  order: orderAccount,
  failure: survivedFailureAccount,
  late: lateAccount,
  proof: proofAccount,
  resource: plannedResourceAccount,
  link: plannedLinkAccount,
  node: plannedNodeAccount,
  commodity: excusedCommodityAccount,
};
