// The first screen. It comes rendered with the page; this makes it live, and offers to resume.

import { say } from "./say.js";
import { addressOf, problemOf } from "./address.js";
import { byId } from "./dom.js";
import { ask } from "./engine.js";
import { lessonAddress } from "./lesson.js";
import { lessonToResume } from "./mastery.js";
import { stage } from "./stage.js";
import { progress } from "./storage.js";
import { conventions, openView, stillHere } from "./views.js";

export async function showHome() {
  openView("home", "");
  const problem = problemOf({ function: byId("home-view").dataset.function, ramp: document.documentElement.dataset.ramp });
  const start = byId("start-learning", HTMLAnchorElement);
  if (progress().lastLesson) {
    const lesson = lessonToResume(await stillHere(ask("course", conventions())));
    start.href = lesson ? lessonAddress(lesson.name) : addressOf({ view: "learn" });
    byId("start-title").textContent = say(lesson ? "resume" : "courseFinished");
    byId("start-note").textContent = lesson?.title ?? say("reviewNote");
  }
  await stage.show({ problem, picture: { show: "whole" }, panel: "magnitude", cursor: "active" });
}
