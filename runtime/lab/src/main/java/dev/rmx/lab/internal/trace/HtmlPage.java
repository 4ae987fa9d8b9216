package dev.rmx.lab.internal.trace;

import static java.util.Objects.requireNonNull;

import dev.rmx.devices.internal.screen.AnsiScreen;
import dev.rmx.devices.internal.screen.Screen;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Draws timelines as one page that needs no other file. Its data is JSON, which the page shows only as text. */
public final class HtmlPage {
    private static final String DATA = "/*DATA*/";

    private HtmlPage() {}

    public static String render(List<Timeline> timelines) {
        String data = array(timelines.stream().map(HtmlPage::timeline));
        return resource("page.html")
                .replace("/*STYLE*/", resource("page.css"))
                .replace("/*SCRIPT*/", resource("page.js"))
                .replace(DATA, data);
    }

    private static String timeline(Timeline timeline) {
        Map<String, Integer> screenRows = new LinkedHashMap<>();
        String screens = screens(timeline, screenRows);
        return "{\"title\":" + quote(timeline.title)
                + ",\"outcome\":" + quote(timeline.outcome)
                + ",\"dropped\":" + timeline.dropped
                + ",\"owners\":"
                + array(timeline.rows.stream()
                        .map(Timeline.Row::owner)
                        .distinct()
                        .map(HtmlPage::quote))
                + ",\"rows\":"
                + array(timeline.rows.stream()
                        .map(row -> tuple(
                                row.kind().name(),
                                row.nanos() / 1e6,
                                row.lane(),
                                row.text(),
                                row.from(),
                                row.sentAt())))
                + ",\"bars\":"
                + array(timeline.bars.stream()
                        .map(bar -> tuple(
                                bar.lane,
                                bar.object,
                                bar.what,
                                bar.holds,
                                bar.from,
                                bar.to,
                                bar.ranks.entrySet().stream()
                                        .map(rank -> List.of(rank.getKey(), rank.getValue()))
                                        .toList())))
                + ",\"levels\":"
                + array(timeline.levels.stream().map(level -> tuple(level.row(), level.object(), level.text())))
                + ",\"screens\":" + screens
                + ",\"screenRows\":" + array(screenRows.keySet().stream().map(HtmlPage::quote))
                + "}";
    }

    /** Each picture is a list of indices into the distinct rows, since most rows outlast many pictures. */
    private static String screens(Timeline timeline, Map<String, Integer> screenRows) {
        Map<String, Screen> models = new HashMap<>();
        List<String> pictures = new ArrayList<>();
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
            pictures.add(tuple(output.row(), output.terminal(), rows));
        }
        return array(pictures.stream());
    }

    private static String tuple(Object... values) {
        return array(Arrays.stream(values).map(value -> value instanceof String text ? quote(text) : value.toString()));
    }

    private static String array(Stream<String> values) {
        return values.collect(Collectors.joining(",", "[", "]"));
    }

    /** Also escapes all that could end the script element or open a comment in it. */
    private static String quote(String text) {
        StringBuilder out = new StringBuilder("\"");
        text.chars().forEach(c -> {
            boolean plain = c >= ' ' && c < 0x7F && "\"\\<>&/".indexOf(c) < 0;
            out.append(plain ? Character.toString(c) : "\\u" + HexFormat.of().toHexDigits((char) c));
        });
        return out.append('"').toString();
    }

    private static String resource(String name) {
        try (InputStream in = requireNonNull(HtmlPage.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
