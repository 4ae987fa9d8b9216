package dev.rmx.cli.internal;

import dev.rmx.lab.internal.explore.Finding;
import dev.rmx.lab.internal.explore.Plan;
import dev.rmx.lab.internal.explore.Reports;
import dev.rmx.lab.internal.explore.Tally;
import dev.rmx.lab.internal.scenario.variable.Memory;
import dev.rmx.lab.internal.sim.Verdict;
import dev.rmx.lab.internal.trace.HtmlPage;
import dev.rmx.lab.internal.trace.Json;
import dev.rmx.lab.internal.trace.Timeline;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What {@code explore} found in one scenario, as text, as JSON and as a page.
 *
 * @param timelines a schedule for each outcome that is to be drawn
 */
record SearchResult(
        String file, Plan plan, Tally tally, @Nullable Failure failure, Map<Tally.Outcome, Timeline> timelines) {
    /**
     * @param schedule the first that failed, counted from 1
     * @param replay the command that shows it again
     */
    record Failure(long schedule, Finding shrunk, String replay) {}

    boolean passes() {
        return failure == null && tally.unmet().isEmpty();
    }

    String text() {
        StringBuilder text =
                new StringBuilder((passes() ? "ok    " : "FAIL  ") + file + " " + Reports.summary(tally, plan) + "\n");
        if (tally.outcomes().size() > 1
                || tally.outcomes().stream().anyMatch(outcome -> !outcome.text().isEmpty())) {
            text.append(Reports.outcomes(tally));
        }
        text.append(Reports.remarks(tally, failure == null ? null : failure.shrunk()));
        if (failure != null) {
            text.append(String.format(
                    Locale.ROOT,
                    "\nSchedule %,d, shrunk to %sreplay: %s\n\n",
                    failure.schedule(),
                    failure.shrunk().report(),
                    failure.replay()));
        }
        return text.toString();
    }

    /** The failures come first, so that the page opens on one. */
    static String page(List<SearchResult> results) {
        List<Timeline> timelines = results.stream()
                .flatMap(result -> result.timelines.entrySet().stream())
                .sorted(Comparator.comparing(entry -> !entry.getKey().fails()))
                .map(Map.Entry::getValue)
                .toList();
        return HtmlPage.render(
                timelines, results.stream().map(SearchResult::frequencies).toList());
    }

    private HtmlPage.Frequencies frequencies() {
        List<HtmlPage.Frequency> outcomes = tally.outcomes().stream()
                .map(each -> new HtmlPage.Frequency(each.text(), each.fails(), each.count(), timelines.get(each)))
                .toList();
        return new HtmlPage.Frequencies(file, Reports.summary(tally, plan), tally.schedules(), outcomes);
    }

    /** @param refusals why each file that could not be used could not */
    static String json(List<SearchResult> results, List<String> refusals) {
        long passed = results.stream().filter(SearchResult::passes).count();
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("passed", passed);
        json.put("failed", results.size() - passed + refusals.size());
        json.put("scenarios", results.stream().map(SearchResult::toJson).toList());
        json.put("errors", refusals);
        return Json.of(json);
    }

    private Map<String, Object> toJson() {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("file", file);
        json.put("passed", passes());
        json.put("strategy", plan.method());
        json.put("seed", plan.seed());
        json.put("schedules", tally.schedules());
        json.put("failures", tally.failures());
        json.put("complete", tally.isComplete());
        json.put("bounds", tally.isComplete() ? tally.bounds() : List.of());
        json.put("unmet", tally.unmet());
        json.put("allOutcomes", Reports.hasAllOutcomes(tally));
        json.put("outcomes", tally.outcomes().stream().map(SearchResult::toJson).toList());
        if (failure != null) {
            json.put("replay", failure.replay());
        }
        return json;
    }

    private static Map<String, Object> toJson(Tally.Outcome outcome) {
        Verdict verdict = outcome.verdict();
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("outcome", verdict.outcome());
        json.put("count", outcome.count());
        json.put("first", outcome.first());
        json.put("variables", Memory.valuesIn(verdict.outcome()));
        json.put("fails", outcome.fails());
        if (verdict.failure() != null) {
            json.put("failure", verdict.failure().toString());
        }
        return json;
    }
}
