package dev.rmx.lab.internal.sim;

import akka.actor.ActorCell;
import akka.actor.Cell;
import akka.dispatch.Dispatcher;
import akka.dispatch.DispatcherPrerequisites;
import akka.dispatch.Envelope;
import akka.dispatch.Mailbox;
import akka.dispatch.MailboxType;
import akka.dispatch.MessageDispatcher;
import akka.dispatch.MessageDispatcherConfigurator;
import akka.dispatch.TaskInvocation;
import akka.dispatch.sysmsg.SystemMessage;
import com.typesafe.config.Config;
import scala.concurrent.duration.FiniteDuration;

/**
 * Stands in for every dispatcher of a simulated system, and passes all that it is given to the system's {@link
 * Interceptor}. A mailbox type would not do: it sees neither stops, failures nor callbacks.
 */
public final class SimDispatcher extends Dispatcher {
    /** Akka makes the dispatcher through this. Each keeps its own settings, which may name a mailbox. */
    public static final class Configurator extends MessageDispatcherConfigurator {
        private final SimDispatcher dispatcher;

        public Configurator(Config config, DispatcherPrerequisites prerequisites) {
            super(config, prerequisites);
            VirtualScheduler clock = (VirtualScheduler) prerequisites.scheduler();
            dispatcher = new SimDispatcher(this, config.getString("id"), clock.interceptor);
        }

        @Override
        public MessageDispatcher dispatcher() {
            return dispatcher;
        }
    }

    private final Interceptor interceptor;

    @SuppressWarnings("NullAway")
    private SimDispatcher(Configurator configurator, String id, Interceptor interceptor) {
        super(configurator, id, 1, FiniteDuration.Zero(), configurator.configureExecutor(), FiniteDuration.Zero());
        this.interceptor = interceptor;
        // A dispatcher that is left without actors sets a timer to shut itself down, which would be a step.
        super.register(null);
    }

    @Override
    public Mailbox createMailbox(Cell cell, MailboxType type) {
        interceptor.onMade((ActorCell) cell);
        return super.createMailbox(cell, type);
    }

    @Override
    public void register(ActorCell cell) {
        super.register(cell);
        interceptor.onStarted(cell);
    }

    @Override
    public void unregister(ActorCell cell) {
        interceptor.onEnded(cell);
        super.unregister(cell);
    }

    @Override
    public void dispatch(ActorCell receiver, Envelope envelope) {
        interceptor.onMessage(receiver, envelope);
    }

    @Override
    public void systemDispatch(ActorCell receiver, SystemMessage message) {
        interceptor.onSystemMessage(receiver, message);
    }

    @Override
    public void executeTask(TaskInvocation task) {
        interceptor.onCallback(task);
    }

    /** No mailbox runs by itself. */
    @Override
    public boolean registerForExecution(Mailbox mailbox, boolean hasMessages, boolean hasSystemMessages) {
        return false;
    }
}
