package dev.rmx.lab.internal.live;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.Adapter;
import dev.rmx.lab.internal.sim.Stage;
import dev.rmx.lab.internal.sim.VirtualScheduler;
import dev.rmx.nucleus.internal.event.Event;
import dev.rmx.nucleus.internal.event.Observer;
import dev.rmx.nucleus.internal.object.Kernel;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** One run on real threads. The timers of one instant fire together, so they race as they would in earnest. */
class LiveStage implements Stage {
    static final long POLL_NANOS = 1_000_000;

    final LiveSystem live;

    private final Observer observer;
    private final Runnable onSettled;
    private final List<ActorRef<?>> roots = new ArrayList<>();
    private volatile boolean over;

    LiveStage(LiveSystem live, Observer observer, Runnable onSettled) {
        this.onSettled = onSettled;
        this.live = live;
        this.observer = observer;
    }

    final <R> R host(Function<Stage, R> program) {
        live.clock.reset();
        try {
            return program.apply(this);
        } finally {
            finish();
            over = true;
            roots.forEach(root -> live.classic.stop(Adapter.toClassic(root)));
            settle();
        }
    }

    /** The program has ended, and its actors are about to. */
    void finish() {}

    @Override
    public final ActorSystem<?> system() {
        return Adapter.toTyped(live.classic);
    }

    @Override
    public final Kernel kernel() {
        return live.kernel.observedBy(event -> {
            if (!over) {
                observe(event);
                observer.on(event);
            }
        });
    }

    @Override
    public final <T> ActorRef<T> spawn(Behavior<T> behavior, String name, Props props) {
        ActorRef<T> root = Adapter.spawn(live.classic, behavior, name, props);
        roots.add(root);
        return root;
    }

    @Override
    public void settle() {
        do {
            while (!live.executor.awaitIdle(POLL_NANOS)) {
                whileBusy();
            }
        } while (fireDue());
        if (!over) {
            onSettled.run();
        }
    }

    void whileBusy() {}

    void observe(Event event) {}

    final boolean fireDue() {
        List<VirtualScheduler.Timer> due = new ArrayList<>();
        for (VirtualScheduler.Timer timer = live.clock.takeDue(); timer != null; timer = live.clock.takeDue()) {
            due.add(timer);
        }
        due.forEach(timer -> live.executor.execute(timer::fire));
        return !due.isEmpty();
    }

    @Override
    public boolean advance(long limit) {
        long due = live.clock.nextDue();
        if (due > limit || due == VirtualScheduler.NEVER) {
            return false;
        }
        moveTo(due);
        return true;
    }

    @Override
    public void moveTo(long nanos) {
        live.clock.moveTo(nanos);
        settle();
    }

    @Override
    public final long nanos() {
        return live.clock.nanos();
    }
}
