// The list of further questions. Choosing one adds its text to the field, where its values can be changed.

export function startAsking() {
  const list = document.querySelector("select#more");
  const field = document.querySelector("input[name=ask]");
  // A lecturer's own page.html may have neither.
  if (!(list instanceof HTMLSelectElement && field instanceof HTMLInputElement)) return;
  list.addEventListener("change", () => {
    field.value = [field.value.trim(), list.value].filter(Boolean).join("; ");
    list.value = "";
    field.dispatchEvent(new Event("input", { bubbles: true }));
  });
}
