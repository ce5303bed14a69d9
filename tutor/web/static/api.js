// Calls to the server, which does all the mathematics.

import { say } from "./say.js";

export class Refusal extends Error {
  constructor(body) {
    super(body.error);
    this.span = body.span;
    this.source = body.source;
  }
}

async function send(address, options = {}) {
  try {
    return await fetch(address, { ...options, headers: { "X-Soft-Errors": "1", ...options.headers } });
  } catch {
    throw new Refusal({ error: say("unreachable") });
  }
}

async function parsed(response) {
  const body = await response.json().catch(() => ({ error: say("serverAnswered", { status: response.statusText }) }));
  if (body.error) throw new Refusal(body);
  return body;
}

export async function post(name, values) {
  const options = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(values) };
  return parsed(await send(`api/${name}`, options));
}

export async function get(name) {
  return parsed(await send(`api/${name}`));
}

export function query(problem) {
  return new URLSearchParams(Object.entries(problem).filter(([, value]) => value)).toString();
}

export async function downloadPdf(problem) {
  const response = await send(`solution.pdf?${query(problem)}`);
  if (response.headers.get("Content-Type") !== "application/pdf") await parsed(response);
  const link = document.createElement("a");
  link.href = URL.createObjectURL(await response.blob());
  link.download = "solution.pdf";
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
