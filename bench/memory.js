// Peak resident memory of a process and its descendants, sampled from Linux's /proc.
import { readdirSync, readFileSync } from "node:fs";

// A sample takes about a millisecond, so this costs some 2% of one core.
const intervalMs = 50;

/** Starts sampling. The returned function stops, and gives the peak in bytes: NaN off Linux. */
export function sampleMemory(root) {
  if (process.platform !== "linux") return () => NaN;
  const tree = new Set([root]);
  const seen = new Set();
  let peak = 0;

  const timer = setInterval(() => {
    // Asking each process for its parent only once keeps samples cheap on a busy machine.
    for (const pid of readdirSync("/proc").map(Number)) {
      if (!pid || seen.has(pid)) continue;
      seen.add(pid);
      if (tree.has(field(readStatus(pid), "PPid"))) tree.add(pid);
    }
    const statuses = [...tree].map(readStatus);
    const resident = statuses.reduce((sum, status) => sum + field(status, "VmRSS"), 0);
    // The kernel's high-water marks catch a spike that falls between two samples.
    peak = Math.max(peak, resident, ...statuses.map((status) => field(status, "VmHWM")));
  }, intervalMs);

  return () => {
    clearInterval(timer);
    return peak * 1024;
  };
}

function readStatus(pid) {
  try {
    return readFileSync(`/proc/${pid}/status`, "latin1");
  } catch {
    return ""; // The process has ended.
  }
}

function field(status, name) {
  return Number(status.match(new RegExp(`^${name}:\\s+(\\d+)`, "m"))?.[1] ?? 0);
}
