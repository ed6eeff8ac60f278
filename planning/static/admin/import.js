// Sends the form without leaving the page, so that the chosen file is still there after a check.
"use strict";

const form = document.getElementById("import");
const report = document.getElementById("report");
const progress = document.getElementById("progress");

form.addEventListener("submit", async (event) => {
  event.preventDefault();
  const body = new FormData(form, event.submitter);
  const buttons = form.querySelectorAll("button");
  buttons.forEach((button) => (button.disabled = true));
  // The report holds the answers so far, so it stays until another takes its place.
  progress.textContent = "Reading the file…";
  try {
    const response = await fetch(form.action, { method: "POST", body });
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    const answer = page.getElementById("report") ?? page.getElementById("content");
    if (answer) report.replaceChildren(...answer.childNodes);
    progress.textContent = answer ? "" : "The file was not imported. Reload the page, since you may have been signed out.";
  } catch {
    progress.textContent = "No answer came. If you have edited the file since choosing it, choose it again.";
  }
  buttons.forEach((button) => (button.disabled = false));
  if (report.querySelector("[data-option]")) document.getElementById("options").open = true;
  report.focus();
});
