package dev.rmx.lab.internal.trace;

import dev.rmx.lab.internal.trace.Timeline.Kind;
import dev.rmx.lab.internal.trace.Timeline.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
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

    public static String render(Timeline timeline) {
        List<Cell> all = cells(timeline);
        List<Cell> cells = all.subList(Math.max(0, all.size() - MOST_ROWS), all.size());
        List<String> columns = cells.stream()
                .map(Cell::column)
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
        StringBuilder out = new StringBuilder();
        if (cells.size() < all.size()) {
            out.append(
                    String.format(Locale.ROOT, "  (%,d earlier rows; --html draws them)\n", all.size() - cells.size()));
        }
        // Past a few columns the page would be mostly blank, so each row names its task instead.
        boolean asList = columns.size() > MOST_COLUMNS;
        int width = Math.min(WIDEST, PAGE / Math.max(1, columns.size()));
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
                        .append(pad(cell.column(), 16))
                        .append(cell.text())
                        .append('\n');
            } else {
                String indent = " ".repeat(2 + columns.indexOf(cell.column()) * width);
                out.append(indent)
                        .append(WordUtils.wrap(cell.text(), width - 3, "\n" + indent + " ", true))
                        .append('\n');
            }
        }
        if (timeline.dropped > 0) {
            out.append("  (the run goes on past what is kept)\n");
        }
        return out.toString();
    }

    private static List<Cell> cells(Timeline timeline) {
        Set<String> owners = timeline.rows.stream().map(Row::owner).collect(Collectors.toSet());
        List<Cell> cells = new ArrayList<>();
        for (Row row : timeline.rows) {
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

    private static String pad(String text, int width) {
        return text + " ".repeat(Math.max(1, width - text.length()));
    }
}
