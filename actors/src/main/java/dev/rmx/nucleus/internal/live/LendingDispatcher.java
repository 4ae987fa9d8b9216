package dev.rmx.nucleus.internal.live;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.dispatch.Dispatcher;
import akka.dispatch.DispatcherPrerequisites;
import akka.dispatch.Mailbox;
import akka.dispatch.MessageDispatcher;
import akka.dispatch.MessageDispatcherConfigurator;
import akka.dispatch.TaskInvocation;
import com.typesafe.config.Config;
import dev.rmx.nucleus.Command;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;
import scala.concurrent.duration.FiniteDuration;

/**
 * The dispatcher of tasks, mailboxes, semaphores and regions, whose work costs far less than waking a thread for it. It
 * has no threads of its own. A straight-line task, which would only wait, lends its thread to the idle actors that its
 * call sets off; a pool's thread runs an idle queue that it sends to; all else goes to the default dispatcher. Akka's
 * mailbox still keeps the order, and lets one thread into an actor at a time.
 */
public final class LendingDispatcher extends Dispatcher {
    /** Akka makes the dispatcher through this. */
    public static final class Configurator extends MessageDispatcherConfigurator {
        private final LendingDispatcher dispatcher;

        public Configurator(Config config, DispatcherPrerequisites prerequisites) {
            super(config, prerequisites);
            dispatcher = new LendingDispatcher(this, config);
        }

        @Override
        public MessageDispatcher dispatcher() {
            return dispatcher;
        }
    }

    /** A thread on loan. It runs only so many actors, since its own task is waiting for it. */
    public static final class Loan {
        private static final int MOST_RUNS = 8;

        private final ArrayDeque<Mailbox> ready = new ArrayDeque<>();
        private int runsLeft;

        /** Call on the thread that is to be lent. */
        public Loan() {
            LOAN.set(this);
        }

        public void tell(ActorRef<Command> actor, Command message) {
            runsLeft = MOST_RUNS;
            actor.tell(message);
            // The thread's interrupt is not the actor's, though Akka would take it so.
            boolean interrupted = false;
            for (Mailbox mailbox = ready.poll(); mailbox != null; mailbox = ready.poll()) {
                interrupted |= Thread.interrupted();
                try {
                    mailbox.run();
                } catch (Exception undeclared) {
                    // Akka deals with an actor's failures itself; only an interrupt that came midway gets out.
                    interrupted = true;
                }
            }
            runsLeft = 0;
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private static final ThreadLocal<@Nullable Loan> LOAN = new ThreadLocal<>();

    /** Whether these actors only answer, and so cannot lead the thread that runs them on to others without end. */
    private final boolean onlyAnswers;

    private volatile @Nullable MessageDispatcher pool;

    private LendingDispatcher(Configurator configurator, Config config) {
        super(
                configurator,
                config.getString("id"),
                config.getInt("throughput"),
                FiniteDuration.Zero(),
                configurator.configureExecutor(),
                FiniteDuration.Zero());
        onlyAnswers = config.getBoolean("only-answers");
    }

    @Override
    public void register(akka.actor.ActorCell actor) {
        if (pool == null) {
            pool = (MessageDispatcher) actor.system().dispatcher();
        }
        super.register(actor);
    }

    @Override
    public boolean registerForExecution(Mailbox mailbox, boolean hasMessages, boolean hasSystemMessages) {
        Thread thread = Thread.currentThread();
        boolean inPool = thread instanceof java.util.concurrent.ForkJoinWorkerThread;
        Loan loan = hasMessages && !inPool ? LOAN.get() : null;
        boolean runsHere =
                loan != null ? loan.runsLeft > 0 : hasMessages && inPool && onlyAnswers && !thread.isInterrupted();
        if (!runsHere) {
            return requireNonNull(pool).registerForExecution(mailbox, hasMessages, hasSystemMessages);
        }
        if (!mailbox.canBeScheduledForExecution(true, hasSystemMessages) || !mailbox.setAsScheduled()) {
            return false;
        }
        if (loan == null) {
            mailbox.run();
            return true;
        }
        loan.runsLeft--;
        return loan.ready.add(mailbox);
    }

    @Override
    public void executeTask(TaskInvocation task) {
        requireNonNull(pool).executeTask(task);
    }

    /** There is no executor to stop, and Akka's own method would start one in order to stop it. */
    @Override
    public void shutdown() {}
}
