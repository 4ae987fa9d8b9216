package dev.rmx.lab.internal.sim;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.internal.ActorContextImpl;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Makes steps of the callbacks that a run gives to {@code CompletableFuture}'s default executor. Akka's Java {@code ask}
 * hands every reply to that executor, and nothing can configure it, so it is replaced for the whole JVM by one that
 * passes on all that comes from other threads. Code that the JIT compiled earlier still has the old one, whose threads
 * are then {@link OtherThreads}.
 */
public final class DefaultPool {
    private static final String WHEN_COMPLETE = CompletableFuture.class.getName() + "$UniWhenComplete";
    private static final AkkaFields.Field ACTION = AkkaFields.field(WHEN_COMPLETE, "fn");

    /** A task's thread inherits it from the thread that drives its run. */
    private static final InheritableThreadLocal<DefaultPool> OF_THREAD = new InheritableThreadLocal<>();

    static final Executor REAL = new CompletableFuture<>().defaultExecutor();

    /** The field's type is this class from Java 25 on. */
    static final Executor REPLACEMENT = new ForkJoinPool() {
        @Override
        public void execute(Runnable task) {
            DefaultPool pool = OF_THREAD.get();
            if (pool == null || !pool.takes(task)) {
                REAL.execute(task);
            }
        }
    };

    static {
        AkkaFields.setStatic(CompletableFuture.class, "ASYNC_POOL", REPLACEMENT);
    }

    private final class Held implements Runnable {
        final Runnable task;
        final Thread submitter = Thread.currentThread();

        Held(Runnable task) {
            this.task = task;
        }

        @Override
        public void run() {
            if (held.remove(this)) {
                task.run();
            }
        }
    }

    private final Set<Held> held = Collections.synchronizedSet(new LinkedHashSet<>());
    private final OtherThreads otherThreads;
    private final Runnable look = this::look;
    private volatile @Nullable Engine engine;
    private volatile @Nullable Thread driver;
    private volatile @Nullable BlockedScript script;
    private volatile boolean isBlockedOn;
    private int stepsAtLastLook = -1;

    DefaultPool(OtherThreads otherThreads) {
        this.otherThreads = otherThreads;
    }

    /** The earlier this is called, the less code has been compiled with the old executor in it. */
    public static void install() {
        requireNonNull(REPLACEMENT);
    }

    void begin(Engine run) {
        engine = run;
        driver = Thread.currentThread();
        script = new BlockedScript(run, this);
        serveThisThread();
        Watchdog.add(look);
    }

    void serveThisThread() {
        OF_THREAD.set(this);
    }

    void end() {
        engine = null;
        OF_THREAD.remove();
        held.clear();
        script = null;
        Watchdog.remove(look);
    }

    private boolean takes(Runnable task) {
        Engine run = engine;
        if (run == null || !run.system.interceptor.isDriving()) {
            return false;
        }
        if (!run.system.interceptor.isInRun()) {
            run.system.interceptor.onCallback(task);
        } else if (isPipe(task)) {
            run.sending.pipe(task);
        } else if (isBlockedOn) {
            run.outOfReach.add(OutOfReach.BLOCKING);
            return false;
        } else {
            Held callback = new Held(task);
            held.add(callback);
            run.sending.callback(callback);
        }
        return true;
    }

    /** Whether it is the callback of {@code pipeToSelf}, which {@code context.ask} uses too. */
    private static boolean isPipe(Runnable task) {
        Object action = task.getClass().getName().equals(WHEN_COMPLETE) ? ACTION.get(task) : null;
        return action != null && action.getClass().getName().startsWith(ActorContextImpl.class.getName());
    }

    private void look() {
        BlockedScript blocked = script;
        if (blocked != null && (!blocked.look() || isInStep())) {
            releaseIfBlockedOn();
        }
    }

    private boolean isInStep() {
        Engine run = engine;
        return run != null && run.current != run.script;
    }

    /** A step that blocks on a held callback would wait for ever, so from then on the real executor gets them all. */
    private void releaseIfBlockedOn() {
        Engine run = engine;
        List<Held> waiting = new ArrayList<>(held);
        boolean isBlocked = run != null
                && !waiting.isEmpty()
                && (awaitsResult(driver) || waiting.stream().anyMatch(each -> awaitsResult(each.submitter)));
        int steps = run != null && isBlocked ? run.steps : -1;
        if (isBlocked && steps == stepsAtLastLook) {
            isBlockedOn = true;
            otherThreads.expect();
            waiting.forEach(REAL::execute);
        }
        stepsAtLastLook = steps;
    }

    private static boolean awaitsResult(@Nullable Thread thread) {
        Object blocker = thread == null ? null : LockSupport.getBlocker(thread);
        String type = blocker == null ? "" : blocker.getClass().getName();
        return (type.startsWith("java.util.concurrent.") && !type.contains("Reentrant"))
                || type.startsWith("scala.concurrent.");
    }
}
