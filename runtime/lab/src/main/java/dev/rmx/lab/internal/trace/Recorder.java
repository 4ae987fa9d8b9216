package dev.rmx.lab.internal.trace;

import akka.util.ByteString;
import dev.rmx.devices.internal.screen.Screen;
import dev.rmx.lab.internal.scenario.Result;
import dev.rmx.lab.internal.scenario.Run;
import dev.rmx.lab.internal.scenario.source.SourceLine;
import dev.rmx.lab.internal.sim.Channel;
import dev.rmx.lab.internal.sim.Node;
import dev.rmx.lab.internal.sim.Throwables;
import dev.rmx.lab.internal.sim.Verdict;
import dev.rmx.lab.internal.sim.Watcher;
import dev.rmx.lab.internal.trace.Timeline.Kind;
import dev.rmx.nucleus.internal.event.Event;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** Turns a run's events and steps into a {@link Timeline}, and passes them on. Real threads may report at once. */
public final class Recorder implements Watcher, Run.Narrator {
    private static final String SCRIPT = "script";

    private record Delivery(int row, String owner) {}

    private final Timeline timeline;
    private final Watcher next;
    private final Bars bars;
    private final List<Delivery> deliveries = new ArrayList<>();
    private LongSupplier clock = () -> 0;
    private String owner = SCRIPT;
    private String running = SCRIPT;
    private int statementRow;

    public Recorder(Timeline timeline, Watcher next, Map<String, Supplier<Screen>> screens) {
        this.timeline = timeline;
        this.next = next;
        this.bars = new Bars(timeline);
        timeline.screens = screens;
    }

    public synchronized void clock(LongSupplier nanos) {
        clock = nanos;
    }

    /** A helper task is drawn in the lane of whoever it helps, and a line or timer in its object's. */
    static String lane(String name) {
        int colon = name.indexOf(':');
        String own = colon > 0 ? name.substring(0, colon) : name;
        return own.endsWith("/timer") ? own.substring(0, own.length() - "/timer".length()) : own;
    }

    @Override
    public synchronized void onStep(Channel channel, boolean forced, long nanos) {
        if (timeline.isFull()) {
            return;
        }
        if (channel.isEarlyTimeout()) {
            add(Kind.STATEMENT, SCRIPT, "(time jumps to the next timer)");
            return;
        }
        boolean byScript = channel.sentAt() < 0 || channel.sender().name().equals(SCRIPT);
        Delivery cause = byScript ? new Delivery(statementRow, SCRIPT) : deliveries.get(channel.sentAt());
        Node receiver = channel.receiver();
        String from = lane(channel.sender().name());
        running = lane(receiver.name());
        owner = receiver.isService() ? cause.owner() : running;
        if (receiver.isPlain()) {
            timeline.plainActors.add(running);
        }
        boolean isTimer = channel.sender().name().endsWith("/timer");
        if (receiver.isPlain()
                || (!forced && !from.equals(running) && !from.equals("root") && !running.equals("root"))) {
            String text = Letters.describe(channel.message());
            timeline.add(
                    new Timeline.Row(Kind.MESSAGE, nanos, running, text, owner, isTimer ? running : from, cause.row()));
        }
        deliveries.add(new Delivery(timeline.lastRow(), owner));
    }

    @Override
    public synchronized void on(Event event) {
        Sentences.of(event)
                .ifPresent(sentence -> add(
                        Sentences.isDetail(event) ? Kind.DETAIL : Kind.EVENT, lane(sentence.who()), sentence.what()));
        if (!timeline.isFull()) {
            bars.on(event);
        }
        next.on(event);
    }

    @Override
    public synchronized void onCrash(Node actor, Throwable cause) {
        add(Kind.EVENT, actor.name(), "crashes: " + Throwables.describe(cause));
        next.onCrash(actor, cause);
    }

    @Override
    public void onCrashAllowed(Class<? extends Throwable> kind) {
        next.onCrashAllowed(kind);
    }

    @Override
    public void onForeignThread() {
        next.onForeignThread();
    }

    @Override
    public synchronized void statement(SourceLine line) {
        owner = SCRIPT;
        running = SCRIPT;
        String text = line.text().strip();
        add(
                Kind.STATEMENT,
                SCRIPT,
                "line " + line.number() + ": " + (text.length() > 200 ? text.substring(0, 200) + "..." : text));
        statementRow = timeline.lastRow();
    }

    @Override
    public synchronized void note(ByteString text) {
        add(Kind.EVENT, running, "notes " + Sentences.text(text));
    }

    @Override
    public synchronized void result(String label, Result result) {
        String text = result.toString();
        add(Kind.EVENT, running, "has " + label + ": " + (text.length() > 400 ? text.substring(0, 400) + "..." : text));
    }

    @Override
    public synchronized void failure(SourceLine line) {
        if (!running.equals(SCRIPT)) {
            add(Kind.EVENT, running, "makes line " + line.number() + " fail");
            timeline.failedAt = timeline.lastRow();
        }
    }

    public synchronized void finish(Verdict verdict) {
        timeline.outcome = verdict.outcome();
        if (verdict.failure() != null) {
            add(Kind.FAILURE, SCRIPT, verdict.failure().toString());
        }
    }

    private void add(Kind kind, String lane, String text) {
        timeline.add(new Timeline.Row(kind, clock.getAsLong(), lane, text, owner, "", 0));
    }
}
