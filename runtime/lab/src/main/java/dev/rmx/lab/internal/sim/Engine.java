package dev.rmx.lab.internal.sim;

import static java.util.Objects.requireNonNull;

import dev.rmx.lab.internal.sim.Channel.Kind;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One simulated run: its parts, and the loop that asks the strategy for a step and takes it. */
final class Engine {
    /** Without a bound, a recurring timer could keep all other work waiting, which would look like a livelock. */
    private static final int MOST_EARLY_TIMEOUTS = 16;

    /** How often a run that never rests looks for what other threads have sent. */
    private static final int STEPS_BETWEEN_ADMISSIONS = 1024;

    final SimSystem system;
    final VirtualScheduler clock;
    final Watcher watcher;
    final Simulation.Rules rules;
    final Node script = new Node(0, Node.Role.SCRIPT, null, null, "script");
    final Set<OutOfReach> outOfReach = new LinkedHashSet<>();
    final Properties properties = new Properties();
    final Dependencies uses;
    final InFlight inFlight;
    final Actors actors;
    final Sending sending;
    final Delivery delivery;
    final Timers timers;
    final Network network;
    final AskReplies askReplies;
    final Crashes crashes;
    final SeededThreadRandom threadRandom;
    final OtherThreads otherThreads;
    final Baton baton;

    /** Who is running, and so is the sender of whatever is sent. */
    Node current = script;

    /** The receiver of the step, which may have set others running. */
    Node stepOwner = script;

    /** Whether the actor now being made is one whose set-up runs at once. */
    boolean scriptIsSpawning;

    /** Whether the program may use futures and threads, as any Java program may. */
    boolean runsAnyCode;

    int steps;

    /** The choice that the running step follows from, counted from 0, or -1 in the script. */
    int choice = -1;

    private final Strategy strategy;
    private final Channel clockJump;
    private final Channel rest;
    private final List<Channel> options = new ArrayList<>();
    private @Nullable Channel stepUnderWay;
    private int choicesMade;
    private int earlyTimeouts;
    private boolean holdsFailureBack;

    /** What must end the run, but came up where an actor's supervisor would have caught it. */
    private @Nullable RuntimeException pending;

    Engine(
            SimSystem system,
            Simulation.Rules rules,
            Strategy strategy,
            Watcher watcher,
            OtherThreads otherThreads,
            CrashLog log) {
        this.system = system;
        this.clock = system.clock;
        this.rules = rules;
        this.strategy = strategy;
        this.watcher = watcher;
        this.otherThreads = otherThreads;
        uses = new Dependencies(this, strategy.needsExactFootprints());
        inFlight = new InFlight(this, rules, watcher.tracesOrder());
        actors = new Actors(this, system);
        sending = new Sending(this);
        delivery = new Delivery(this);
        timers = new Timers(this);
        network = new Network(this);
        askReplies = new AskReplies(this);
        crashes = new Crashes(this, log);
        threadRandom = new SeededThreadRandom(this);
        baton = new Baton(this, system.kernel.threads());
        Node time = new Node(-1, Node.Role.CLOCK, null, null, "clock");
        clockJump = Channel.option(-1, Kind.CLOCK_JUMP, time, time, "time passes early");
        rest = Channel.option(-2, Kind.REST, time, time, "nothing happens");
    }

    int pick(Node chooser, int bound, boolean isSample) {
        try {
            int value = isSample ? strategy.sample(chooser, bound) : strategy.pick(chooser, bound);
            watcher.onPick(chooser, value, bound);
            return value;
        } catch (RuntimeException refused) {
            abort(refused);
            return 0;
        }
    }

    /** Ends the run with this once the step is over, and again whenever the script tries to go on. */
    void abort(RuntimeException why) {
        pending = pending == null ? why : pending;
    }

    /** Runs all that can run without time passing. */
    void settle() {
        runUntil(null, false);
    }

    /** For an experiment that cannot be told of a failure until it has been woken. */
    void settleDespiteFailure() {
        holdsFailureBack = true;
        try {
            settle();
        } finally {
            holdsFailureBack = false;
        }
    }

    /**
     * Takes steps until the condition holds, or nothing can run without time passing.
     *
     * @param readsAnything whether any step may have made the condition true, and not only the one that was last
     */
    boolean runUntil(@Nullable BooleanSupplier done, boolean readsAnything) {
        if (!system.interceptor.isDriving() || current != script) {
            throw new IllegalStateException(
                    "only the experiment itself can run the simulation; an actor or task cannot");
        }
        try {
            delivery.runSoon();
            runForced();
            look();
            boolean isDone = done != null && done.getAsBoolean();
            while (!isDone) {
                Channel channel = choose();
                while (done == null && channel != null && baton.canTake(channel)) {
                    channel = baton.takeFrom(channel);
                }
                if (channel != null) {
                    beginStep(channel, readsAnything);
                    isDone = finishStep(done);
                }
                if (channel == null || channel == rest) {
                    strategy.settled();
                    choice = -1;
                    if (!otherThreads.admit(this, true)) {
                        return done != null && done.getAsBoolean();
                    }
                    runForced();
                }
            }
            return true;
        } finally {
            if (isInStep()) {
                // A step that did not end well has ended the run.
                endStep(true);
            }
            choice = -1;
            current = script;
            stepOwner = script;
            sending.beginStep();
        }
    }

    @Nullable
    Channel choose() {
        List<Channel> choices = inFlight.choices;
        boolean mayJump = rules.earlyTimeouts()
                && !choices.isEmpty()
                && earlyTimeouts < MOST_EARLY_TIMEOUTS
                && !timers.isBehind()
                && clock.nextDue() != VirtualScheduler.NEVER;
        if (!mayJump && (inFlight.inspecting || !network.hasFaultsLeft())) {
            return choices.isEmpty() ? null : choices.get(strategy.choose(choices));
        }
        options.clear();
        options.addAll(choices.isEmpty() ? List.of(rest) : choices);
        if (mayJump) {
            options.add(clockJump);
        }
        network.offerFaults(options);
        return choices.isEmpty() && options.size() == 1 ? null : options.get(strategy.choose(options));
    }

    void beginStep(Channel channel, boolean readsAnything) {
        stepUnderWay = channel;
        choice = choicesMade++;
        uses.begin(channel);
        if (readsAnything || !properties.isEmpty()) {
            uses.anything();
        }
        take(channel, false);
    }

    boolean isInStep() {
        return stepUnderWay != null;
    }

    /** Returns whether the condition now holds. */
    boolean finishStep(@Nullable BooleanSupplier done) {
        uses.beginForcedSteps();
        if (choicesMade % STEPS_BETWEEN_ADMISSIONS == 0) {
            otherThreads.admit(this, false);
        }
        runForced();
        look();
        boolean scriptGoesOn = done != null && done.getAsBoolean();
        if (scriptGoesOn) {
            script.past = script.past.with(requireNonNull(stepUnderWay).receiver().past);
        }
        endStep(scriptGoesOn);
        return scriptGoesOn;
    }

    private void endStep(boolean scriptGoesOn) {
        stepUnderWay = null;
        if (scriptGoesOn) {
            uses.anything();
        }
        Footprint footprint = uses.end();
        strategy.stepped(footprint);
        watcher.onStepped(footprint);
    }

    /** Whether every step runs the program's own conditions, or is forced. */
    boolean needsScriptThread() {
        return !properties.isEmpty() || inFlight.inspecting;
    }

    /** Whether finishing the step under way could run further actors. */
    boolean hasForcedSteps() {
        return !inFlight.forced.isEmpty() || choicesMade % STEPS_BETWEEN_ADMISSIONS == 0;
    }

    private void look() {
        if (pending == null && !properties.isEmpty()) {
            try {
                properties.look();
            } catch (Violation broken) {
                pending = broken;
            }
        }
        if (pending != null && !holdsFailureBack) {
            throw pending;
        }
    }

    private void runForced() {
        do {
            while (!inFlight.forced.isEmpty()) {
                uses.tookForcedStep();
                takeForced(inFlight.forced.remove());
            }
            timers.postDue();
        } while (!inFlight.forced.isEmpty());
    }

    void takeForced(Channel channel) {
        take(channel, true);
    }

    private void take(Channel channel, boolean isForced) {
        if (channel != rest && channel != clockJump && ++steps > rules.maxSteps()) {
            throw new OutOfSteps(rules.maxSteps());
        }
        Node before = current;
        watcher.onStep(channel, isForced, clock.nanos());
        if (channel == clockJump) {
            earlyTimeouts++;
            clock.moveTo(clock.nextDue());
        } else if (channel.isOptional()) {
            network.inject(channel, !isForced);
        } else if (channel != rest) {
            delivery.deliver(channel);
        }
        current = before;
    }

    /** Moves the clock of a run at rest, but not past the deadline of an {@code eventually}. */
    void moveClock(long nanos) {
        long deadline = properties.deadline();
        if (nanos > deadline) {
            clock.moveTo(deadline);
            abort(properties.overdue());
            look();
        }
        clock.moveTo(nanos);
    }
}
