package dev.rmx.lab.internal.trace;

import static java.util.Objects.requireNonNull;

import dev.rmx.devices.internal.screen.AnsiScreen;
import dev.rmx.devices.internal.screen.Screen;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Draws timelines as one page that needs no other file. Its data is JSON, which the page shows only as text. */
public final class HtmlPage {
    /**
     * How often each outcome of one search came up.
     *
     * @param summary the search's result in words
     */
    public record Frequencies(String title, String summary, long schedules, List<Frequency> outcomes) {}

    /** @param timeline a schedule that gave it, if the page draws one */
    public record Frequency(
            String outcome,
            boolean fails,
            long count,
            @Nullable Timeline timeline) {}

    private HtmlPage() {}

    public static String render(List<Timeline> timelines) {
        return render(timelines, List.of());
    }

    public static String render(List<Timeline> timelines, List<Frequencies> searches) {
        Map<String, Object> data = new LinkedHashMap<>();
        data.put("timelines", timelines.stream().map(HtmlPage::timeline).toList());
        data.put(
                "searches",
                searches.stream().map(search -> search(search, timelines)).toList());
        return resource("page.html")
                .replace("/*STYLE*/", resource("page.css"))
                .replace("/*SCRIPT*/", resource("drawing.js") + resource("page.js"))
                .replace("/*DATA*/", Json.of(data));
    }

    private static List<?> search(Frequencies search, List<Timeline> timelines) {
        List<?> outcomes = search.outcomes().stream()
                .map(each -> List.of(
                        each.outcome(),
                        each.fails(),
                        each.count(),
                        each.timeline() == null ? -1 : timelines.indexOf(each.timeline())))
                .toList();
        return List.of(search.title(), search.summary(), search.schedules(), outcomes);
    }

    private static Map<String, Object> timeline(Timeline timeline) {
        Map<String, Integer> screenRows = new LinkedHashMap<>();
        Map<String, Object> data = new LinkedHashMap<>();
        data.put("title", timeline.title);
        data.put("outcome", timeline.outcome);
        data.put("dropped", timeline.dropped);
        data.put("failedAt", timeline.failedAt);
        data.put(
                "owners",
                timeline.rows.stream().map(Timeline.Row::owner).distinct().toList());
        data.put("rows", timeline.rows.stream().map(HtmlPage::row).toList());
        data.put("bars", timeline.bars.stream().map(HtmlPage::bar).toList());
        data.put(
                "levels",
                timeline.levels.stream()
                        .map(level -> List.of(level.row(), level.object(), level.text()))
                        .toList());
        data.put("screens", screens(timeline, screenRows));
        data.put("screenRows", screenRows.keySet());
        return data;
    }

    private static List<?> row(Timeline.Row row) {
        return List.of(row.kind(), row.nanos() / 1e6, row.lane(), row.text(), row.from(), row.sentAt());
    }

    private static List<?> bar(Timeline.Bar bar) {
        List<?> ranks = bar.ranks.entrySet().stream()
                .map(rank -> List.of(rank.getKey(), rank.getValue()))
                .toList();
        return List.of(bar.lane, bar.object, bar.what, bar.holds, bar.from, bar.to, ranks);
    }

    /** Each picture is a list of indices into the distinct rows, since most rows outlast many pictures. */
    private static List<?> screens(Timeline timeline, Map<String, Integer> screenRows) {
        Map<String, Screen> models = new HashMap<>();
        List<List<?>> pictures = new ArrayList<>();
        for (Timeline.Output output : timeline.outputs) {
            Screen screen = models.computeIfAbsent(
                    output.terminal(),
                    name -> timeline.screens
                            .getOrDefault(name, () -> new AnsiScreen(80, 24, 8))
                            .get());
            screen.accept(output.bytes());
            List<Integer> rows = screen.text()
                    .lines()
                    .map(row -> screenRows.computeIfAbsent(row, unused -> screenRows.size()))
                    .toList();
            pictures.add(List.of(output.row(), output.terminal(), rows));
        }
        return pictures;
    }

    private static String resource(String name) {
        try (InputStream in = requireNonNull(HtmlPage.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
