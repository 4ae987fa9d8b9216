package dev.rmx.lab.internal.trace;

import akka.util.ByteString;
import dev.rmx.devices.internal.screen.Screen;
import dev.rmx.lab.internal.scenario.Result;
import dev.rmx.lab.internal.scenario.Run;
import dev.rmx.lab.internal.scenario.source.SourceLine;
import dev.rmx.lab.internal.sim.Channel;
import dev.rmx.lab.internal.sim.Footprint;
import dev.rmx.lab.internal.sim.Node;
import dev.rmx.lab.internal.sim.Throwables;
import dev.rmx.lab.internal.sim.Verdict;
import dev.rmx.lab.internal.sim.Watcher;
import dev.rmx.lab.internal.trace.Timeline.Kind;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.internal.event.Event;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** Turns a run's events and steps into a {@link Timeline}, and passes them on. Real threads may report at once. */
public final class Recorder implements Watcher, Run.Narrator {
    static final String DEAD_LETTER = "dead letter: ";

    private static final String SCRIPT = "script";

    private static final int MOST_UNDELIVERED = 100;

    private record Delivery(int row, String owner) {}

    private final Timeline timeline;
    private final Watcher next;
    private final Bars bars;
    private final List<Delivery> deliveries = new ArrayList<>();
    private final Causes causes = new Causes();
    private boolean hasFailingLine;
    private BooleanSupplier hasViolation = () -> false;
    private Supplier<List<Channel>> inFlight = List::of;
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

    public synchronized void inFlight(Supplier<List<Channel>> channels) {
        inFlight = channels;
    }

    /** @param violated tells, after each step, whether a checker has found fault by then */
    public synchronized Causes causes(BooleanSupplier violated) {
        hasViolation = violated;
        return causes;
    }

    public synchronized boolean hasFailingLine() {
        return hasFailingLine;
    }

    /** A helper task is drawn in the lane of whoever it helps, and a line or timer in its object's. */
    public static String lane(String name) {
        int colon = name.indexOf(':');
        String own = Letters.actor(colon > 0 ? name.substring(0, colon) : name);
        return Values.escape(own.endsWith("/timer") ? own.replaceFirst("(/timer)+$", "") : own);
    }

    @Override
    public synchronized void onStep(Channel channel, boolean forced, long nanos) {
        next.onStep(channel, forced, nanos);
        if (timeline.isFull()) {
            causes.cutShort();
            return;
        }
        boolean byScript = channel.cause() < 0 || channel.sender().role() == Node.Role.SCRIPT;
        Delivery cause = byScript ? new Delivery(statementRow, SCRIPT) : deliveries.get(channel.cause());
        Node receiver = channel.receiver();
        running = lane(receiver.name());
        owner = receiver.isService() ? cause.owner() : running;
        if (receiver.isPlain()) {
            timeline.plainActors.add(running);
        }
        if (!forced) {
            causes.begin(owner, channel.cause(), receiver.isProbe(), timeline.rows.size());
        }
        draw(channel, forced, nanos, cause.row());
        if (!forced) {
            deliveries.add(new Delivery(timeline.lastRow(), owner));
        }
    }

    private void draw(Channel channel, boolean forced, long nanos, int sentAt) {
        String from = lane(channel.sender().name());
        boolean toProgram = channel.receiver().isPlain();
        boolean betweenObjects = !forced && !from.equals(running) && !from.equals("root") && !running.equals("root");
        switch (channel.kind()) {
            case MESSAGE, MAILBOX, STOP, CALLBACK -> {
                boolean isRoutine = toProgram
                        && running.equals(SCRIPT)
                        && channel.message() instanceof Answer<?> answer
                        && answer.isOk();
                if (!isRoutine && (toProgram || betweenObjects)) {
                    String text = channel.kind() == Channel.Kind.STOP ? "a stop" : Letters.describe(channel.message());
                    String sender = channel.sender().role() == Node.Role.TIMER ? running : from;
                    timeline.add(new Timeline.Row(Kind.MESSAGE, nanos, running, text, owner, sender, sentAt));
                }
            }
            case SETUP -> {
                if (toProgram && !forced) {
                    add(Kind.EVENT, running, "runs its set-up");
                }
            }
            case CLOCK_JUMP -> remark("time jumps to the next timer");
            case DROP -> fault("drops " + Letters.describe(channel.message()) + " from " + from + " to " + running);
            case DUPLICATE ->
                fault("doubles " + Letters.describe(channel.message()) + " from " + from + " to " + running);
            case CRASH -> fault("crashes machine " + running);
            case PARTITION -> fault("cuts machine " + from + " off from " + running);
            case HEAL -> fault("ends, and the machines are joined again");
            case SYSTEM, TIMER, REST -> {}
        }
    }

    private void fault(String what) {
        causes.markRemarkable();
        remark("a fault " + what);
    }

    @Override
    public synchronized void onStepped(Footprint footprint) {
        next.onStepped(footprint);
        boolean hasFailed = hasFailingLine || hasViolation.getAsBoolean();
        causes.end(footprint, hasFailed, timeline.rows.size());
        if (hasFailed) {
            listUndelivered();
        }
        owner = SCRIPT;
        running = SCRIPT;
    }

    /** The message that came too late is often the bug, and has no step. Only the first call counts. */
    public synchronized void listUndelivered() {
        List<Channel> channels = inFlight.get();
        inFlight = List::of;
        channels.stream()
                .filter(channel -> channel.kind() == Channel.Kind.MESSAGE
                        && channel.receiver().isPlain())
                .sorted(Comparator.comparingInt(Channel::sentAt).thenComparingInt(Channel::id))
                .limit(timeline.isFull() ? 0 : MOST_UNDELIVERED)
                .forEach(channel -> {
                    String to = lane(channel.receiver().name());
                    causes.undelivered(timeline.rows.size(), to, channel.cause());
                    remark("not yet delivered: " + Letters.describe(channel.message()) + " from "
                            + lane(channel.sender().name()) + " to " + to);
                });
    }

    @Override
    public synchronized void onPick(Node chooser, int value, int bound) {
        next.onPick(chooser, value, bound);
        String what = bound == Integer.MAX_VALUE
                ? "gets the random seed " + value
                : "chooses " + value + " of 0 to " + (bound - 1);
        add(Kind.EVENT, lane(chooser.name()), what);
    }

    @Override
    public synchronized void onDeadLetter(Object message, String recipient) {
        next.onDeadLetter(message, recipient);
        if (!Letters.isRuntimes(message)) {
            causes.markRemarkable();
            add(Kind.EVENT, running, DEAD_LETTER + Letters.describe(message) + " to " + recipient);
        }
    }

    @Override
    public synchronized void onUnhandled(Object message, Node actor) {
        next.onUnhandled(message, actor);
        causes.markRemarkable();
        add(Kind.EVENT, lane(actor.name()), "leaves " + Letters.describe(message) + " unhandled");
    }

    @Override
    public boolean tracesOrder() {
        return true;
    }

    @Override
    public synchronized void on(Event event) {
        Sentences.of(event)
                .ifPresent(sentence -> add(
                        Sentences.isDetail(event) ? Kind.DETAIL : Kind.EVENT, lane(sentence.who()), sentence.what()));
        if (event instanceof Event.Sent) {
            causes.markVisible();
        }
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
        causes.markVisible();
        add(Kind.EVENT, running, "notes " + Sentences.text(text));
    }

    @Override
    public synchronized void deed(String text) {
        causes.markVisible();
        add(Kind.EVENT, running, text);
    }

    @Override
    public synchronized void result(String label, Result result) {
        causes.markVisible();
        String text = result.toString();
        add(Kind.EVENT, running, "has " + label + ": " + (text.length() > 400 ? text.substring(0, 400) + "..." : text));
    }

    @Override
    public synchronized void failure(SourceLine line) {
        hasFailingLine = true;
        if (!running.equals(SCRIPT)) {
            add(Kind.EVENT, running, "makes line " + line.number() + " fail");
            timeline.failedAt = timeline.lastRow();
        }
    }

    /** Adds a row that belongs to no actor. */
    public synchronized void remark(String text) {
        add(Kind.STATEMENT, SCRIPT, text);
    }

    public synchronized void finish(Verdict verdict) {
        timeline.outcome = verdict.outcome();
        if (verdict.failure() != null) {
            add(Kind.FAILURE, SCRIPT, verdict.failure().toString());
        }
    }

    private void add(Kind kind, String lane, String text) {
        String safe = kind == Kind.FAILURE ? Values.escapeLines(text) : Values.escape(text);
        timeline.add(new Timeline.Row(kind, clock.getAsLong(), Values.escape(lane), safe, owner, "", 0));
    }
}
