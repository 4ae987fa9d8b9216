package dev.rmx.nucleus.internal.live;

import static java.util.Objects.requireNonNull;

import akka.actor.ActorCell;
import akka.dispatch.Dispatcher;
import akka.dispatch.DispatcherPrerequisites;
import akka.dispatch.Envelope;
import akka.dispatch.Mailbox;
import akka.dispatch.MessageDispatcher;
import akka.dispatch.MessageDispatcherConfigurator;
import akka.dispatch.TaskInvocation;
import com.typesafe.config.Config;
import java.util.concurrent.ForkJoinWorkerThread;
import org.jspecify.annotations.Nullable;
import scala.concurrent.duration.FiniteDuration;

/**
 * The dispatcher of tasks, queues and connections, whose work costs far less than waking a thread for it. It has no
 * threads of its own. A straight-line task, which would only wait, lends its thread to the idle actors that its call
 * sets off; a pool's thread runs an idle queue or connection that it sends to; all else goes to the default dispatcher.
 * Akka's mailbox still lets one thread into an actor at a time, and a message skips its queue only when that is empty.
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

    /** Whether these actors only answer calls or pass them on, and so cannot lead the thread that runs them on to others without end. */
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
    public void register(ActorCell actor) {
        if (pool == null) {
            pool = (MessageDispatcher) actor.system().dispatcher();
        }
        super.register(actor);
    }

    @Override
    public void dispatch(ActorCell receiver, Envelope envelope) {
        if (!(Thread.currentThread() instanceof ForkJoinWorkerThread worker)) {
            if (!Loan.takes(receiver, envelope)) {
                super.dispatch(receiver, envelope);
            }
        } else if (onlyAnswers && !worker.isInterrupted() && IdleActors.claim(receiver)) {
            try {
                IdleActors.invoke(receiver, envelope);
            } finally {
                IdleActors.release(receiver);
            }
        } else {
            super.dispatch(receiver, envelope);
        }
    }

    @Override
    public boolean registerForExecution(Mailbox mailbox, boolean hasMessages, boolean hasSystemMessages) {
        return requireNonNull(pool).registerForExecution(mailbox, hasMessages, hasSystemMessages);
    }

    @Override
    public void executeTask(TaskInvocation task) {
        requireNonNull(pool).executeTask(task);
    }

    /** There is no executor to stop, and Akka's own method would start one in order to stop it. */
    @Override
    public void shutdown() {}
}
