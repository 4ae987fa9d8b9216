package dev.rmx.lab.internal.trace;

import akka.util.ByteString;
import dev.rmx.devices.internal.screen.Screen;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** What happened in one run, row by row. A lane is an actor's name. */
public final class Timeline {
    public enum Kind {
        /** A message arrives. */
        MESSAGE,
        /** Something happens, in the domain's words. */
        EVENT,
        /** An event that is only the mechanics of a terminal request, which a short report leaves out. */
        DETAIL,
        /** The script reaches a line. */
        STATEMENT,
        FAILURE
    }

    /**
     * @param owner the task or plain actor on whose behalf it happened
     * @param from for a message, the sender's lane
     * @param sentAt for a message, the row after which it was sent
     */
    public record Row(Kind kind, long nanos, String lane, String text, String owner, String from, int sentAt) {}

    /** A stretch of rows in which a lane waits for an object, or holds it. */
    static final class Bar {
        final String lane;
        final String object;
        final String what;
        final boolean holds;
        final int from;
        int to = Integer.MAX_VALUE;

        /** Its rank in the object's queue from each row on: the priority, or 0 where only arrival counts. */
        final Map<Integer, Integer> ranks = new LinkedHashMap<>();

        Bar(String lane, String object, String what, boolean holds, int from) {
            this.lane = lane;
            this.object = object;
            this.what = what;
            this.holds = holds;
            this.from = from;
        }
    }

    /** From this row on, an object holds this much, as in "2 units". */
    record Level(int row, String object, String text) {}

    /** At this row, these bytes left a terminal's line. */
    record Output(int row, String terminal, ByteString bytes) {}

    /** A run can have millions of steps; what is drawn of it stops here. */
    static final int MOST_ROWS = 200_000;

    final String title;
    final List<Row> rows = new ArrayList<>();
    final List<Bar> bars = new ArrayList<>();
    final List<Level> levels = new ArrayList<>();
    final List<Output> outputs = new ArrayList<>();
    final Set<String> plainActors = new HashSet<>();
    Map<String, Supplier<Screen>> screens = Map.of();
    String outcome = "";
    long dropped;

    /** The row at which a task or a property failed, since the run may go on after it; or -1. */
    int failedAt = -1;

    private final Consumer<Row> listener;

    public Timeline(String title) {
        this(title, row -> {});
    }

    /** @param listener sees every row as it comes, also those past the limit */
    public Timeline(String title, Consumer<Row> listener) {
        this.title = title;
        this.listener = listener;
    }

    void add(Row row) {
        listener.accept(row);
        if (!isFull() || row.kind() == Kind.FAILURE) {
            rows.add(row);
        } else {
            dropped++;
        }
    }

    boolean isFull() {
        return rows.size() >= MOST_ROWS;
    }

    int lastRow() {
        return Math.max(0, rows.size() - 1);
    }

    /** A row as a line of a trace; nothing for a message, since its effects have rows of their own. */
    public static Optional<String> traceLine(Row row) {
        if (row.kind() == Kind.MESSAGE || row.kind() == Kind.FAILURE) {
            return Optional.empty();
        }
        String what = row.kind() == Kind.STATEMENT ? row.text() : "  " + row.lane() + " " + row.text();
        return Optional.of(String.format(Locale.ROOT, "%9.3fs  %s", row.nanos() / 1e9, what));
    }
}
