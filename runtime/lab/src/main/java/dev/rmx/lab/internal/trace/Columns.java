package dev.rmx.lab.internal.trace;

import dev.rmx.lab.internal.trace.Timeline.Kind;
import dev.rmx.lab.internal.trace.Timeline.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.apache.commons.text.WordUtils;

/** Prints a timeline with a column for each task or plain actor. What objects do stands under whoever caused it. */
public final class Columns {
    private static final int MOST_ROWS = 150;
    private static final int MOST_COLUMNS = 6;
    private static final int PAGE = 120;
    private static final int WIDEST = 48;

    private record Cell(String column, String text, long nanos) {}

    private Columns() {}

    /** @param isShown tells by its index whether a row belongs in the report */
    public static String render(Timeline timeline, IntPredicate isShown) {
        List<Cell> all = cells(timeline, isShown);
        int leftOut = cells(timeline, row -> true).size() - all.size();
        List<Cell> cells = all.subList(Math.max(0, all.size() - MOST_ROWS), all.size());
        List<String> columns = cells.stream()
                .map(Cell::column)
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
        StringBuilder out = new StringBuilder();
        if (cells.size() < all.size()) {
            out.append(String.format(
                    Locale.ROOT, "  (%,d earlier rows; the timeline has them)\n", all.size() - cells.size()));
        }
        // Past a few columns the page would be mostly blank, so each row names its task instead.
        int longestName = columns.stream().mapToInt(String::length).max().orElse(0);
        int width = Math.min(WIDEST, PAGE / Math.max(1, columns.size()));
        boolean asList = columns.size() > MOST_COLUMNS || longestName + 2 > width;
        if (!asList && !columns.isEmpty()) {
            out.append(("  " + columns.stream().map(name -> pad(name, width)).collect(Collectors.joining()))
                            .stripTrailing())
                    .append('\n');
            out.append("  ")
                    .append(("-".repeat(width - 2) + "  ")
                            .repeat(columns.size())
                            .stripTrailing())
                    .append('\n');
        }
        long nanos = 0;
        for (Cell cell : cells) {
            if (cell.nanos() != nanos) {
                nanos = cell.nanos();
                out.append(String.format(Locale.ROOT, "  [at %.3fs]\n", nanos / 1e9));
            }
            if (cell.column().isEmpty()) {
                out.append("  [").append(cell.text()).append("]\n");
            } else if (asList) {
                out.append("  ")
                        .append(pad(cell.column(), longestName + 2))
                        .append(cell.text())
                        .append('\n');
            } else {
                String indent = " ".repeat(2 + columns.indexOf(cell.column()) * width);
                // A row has one cell, so its text may run on under the columns to its right.
                int room = Math.max(WIDEST, PAGE - indent.length());
                out.append(indent)
                        .append(WordUtils.wrap(cell.text(), room, "\n" + indent + " ", false))
                        .append('\n');
            }
        }
        if (leftOut > 0) {
            out.append(String.format(
                    Locale.ROOT,
                    "  (left out: %,d %s that did not lead to the failure; the timeline has all)\n",
                    leftOut,
                    leftOut == 1 ? "row" : "rows"));
        }
        if (timeline.dropped > 0) {
            out.append("  (the run goes on past what is kept)\n");
        }
        return out.toString();
    }

    private static List<Cell> cells(Timeline timeline, IntPredicate isShown) {
        Set<String> owners = timeline.rows.stream().map(Row::owner).collect(Collectors.toSet());
        List<Cell> cells = new ArrayList<>();
        for (int i = 0; i < timeline.rows.size(); i++) {
            Row row = timeline.rows.get(i);
            if (!isShown.test(i) || isOfADeadLetter(timeline.rows, i)) {
                continue;
            }
            if (row.kind() == Kind.STATEMENT) {
                // Of the statements that set nothing off, only the last is worth its line.
                if (!cells.isEmpty()
                        && cells.get(cells.size() - 1).column().isEmpty()
                        && cells.get(cells.size() - 1).text().startsWith("line")) {
                    cells.remove(cells.size() - 1);
                }
                cells.add(new Cell("", row.text(), row.nanos()));
            } else if (row.kind() == Kind.EVENT) {
                boolean own = owners.contains(row.lane());
                cells.add(new Cell(
                        own ? row.lane() : row.owner(), own ? row.text() : row.lane() + " " + row.text(), row.nanos()));
            } else if (row.kind() == Kind.MESSAGE && timeline.plainActors.contains(row.lane())) {
                String from = row.from().equals(row.lane()) ? "" : " from " + row.from();
                cells.add(new Cell(row.lane(), "gets " + row.text() + from, row.nanos()));
            }
        }
        return cells;
    }

    /** Whether this row is a delivery that the next says did not happen. */
    private static boolean isOfADeadLetter(List<Row> rows, int index) {
        Row row = rows.get(index);
        return row.kind() == Kind.MESSAGE
                && index + 1 < rows.size()
                && rows.get(index + 1).text().equals(Recorder.DEAD_LETTER + row.text() + " to " + row.lane());
    }

    private static String pad(String text, int width) {
        return text + " ".repeat(width - text.length());
    }
}
