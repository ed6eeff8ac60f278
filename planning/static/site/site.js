// The little that HTML and htmx cannot do by themselves under the content security policy.

document.addEventListener("click", (event) => {
  if (event.target.closest("[data-print]")) window.print();
});

// A second click must not start a second run.
document.addEventListener("submit", (event) => {
  const form = event.target;
  if (form.method !== "post" || event.defaultPrevented) return;
  if (form.hasAttribute("aria-busy")) event.preventDefault();
  form.setAttribute("aria-busy", "true");
});
window.addEventListener("pageshow", () => {
  document.querySelectorAll("form[aria-busy]").forEach((form) => form.removeAttribute("aria-busy"));
});

// A part of a page that failed to load must not pass for a current one.
document.addEventListener("htmx:afterRequest", (event) => {
  const notice = document.getElementById("connection");
  if (notice) notice.hidden = Boolean(event.detail.successful);
});
document.addEventListener("htmx:sendAbort", () => {
  document.getElementById("connection").hidden = true;
});
