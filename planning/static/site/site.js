// The little that HTML and htmx cannot do by themselves under the content security policy.

document.addEventListener("click", (event) => {
  if (event.target.closest("[data-print]")) window.print();

  // A file that was mended and is chosen again has the same name, which would not count as a change.
  if (event.target.type === "file") event.target.value = "";

  const reveal = event.target.closest("a[data-reveal]");
  if (reveal) {
    event.preventDefault();
    const field = document.querySelector(reveal.hash);
    field.closest("details").open = true;
    field.focus();
  }
});

// The answers' button goes with the old preview, so the keyboard and the eye start again at the top of the new one.
document.addEventListener("htmx:afterSettle", (event) => {
  const preview = event.detail.target;
  if (preview?.id !== "preview" || event.detail.requestConfig?.triggeringEvent?.type !== "submit") return;
  preview.focus({ preventScroll: true });
  preview.querySelector(".notice, .card")?.scrollIntoView({ block: "nearest" });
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
