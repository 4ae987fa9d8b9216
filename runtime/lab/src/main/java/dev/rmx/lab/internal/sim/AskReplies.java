package dev.rmx.lab.internal.sim;

import akka.pattern.PromiseActorRef;
import scala.Function0;
import scala.concurrent.Future;
import scala.concurrent.Promise;
import scala.util.Try;

/**
 * Gets between an ask and its reply, which goes through no dispatcher. The ask's timer, which is set first, leads to
 * its promise. A reply from another machine must travel as a letter, so that faults can touch it, and so must one that another reply may beat.
 */
final class AskReplies {
    /** A reply on its way to an ask. */
    record Reply(Object message, Runnable completion) {}

    private static final AkkaFields.Field RESULT = AkkaFields.field(PromiseActorRef.class, "result");

    private final Engine engine;

    AskReplies(Engine engine) {
        this.engine = engine;
    }

    void intercept(VirtualScheduler.Timer timer) {
        if (!engine.runsAnyCode) {
            return;
        }
        Object function = ObjectFields.first(timer.action, Function0.class);
        if (function != null && ObjectFields.first(function, PromiseActorRef.class) instanceof PromiseActorRef ask) {
            Promise<Object> result = ask.result();
            Node asker = engine.actors.newSender(Node.Role.FUTURE, engine.current.name() + "/ask", engine.current);
            RESULT.set(ask, new Intercepted(result, asker));
            Runnable timeOut = timer.action;
            timer.action = () -> {
                StaleExecutors.replaceIn(result);
                timeOut.run();
            };
        }
    }

    private final class Intercepted implements Promise<Object> {
        private final Promise<Object> result;
        private final Node asker;

        Intercepted(Promise<Object> result, Node asker) {
            this.result = result;
            this.asker = asker;
        }

        @Override
        public Future<Object> future() {
            return result.future();
        }

        @Override
        public boolean isCompleted() {
            return result.isCompleted();
        }

        @Override
        public boolean tryComplete(Try<Object> reply) {
            if (result.isCompleted()
                    || !engine.system.interceptor.isDriving()
                    || !engine.system.interceptor.isInRun()) {
                return result.tryComplete(reply);
            }
            Node sender = engine.current;
            boolean isLocal = sender.boot == asker.boot && !sender.isLost();
            if (isLocal && !mayBeBeaten(sender)) {
                return fulfil(reply);
            }
            if (!sender.isLost() && !engine.network.isCut(sender, asker)) {
                Object message =
                        reply.isSuccess() ? reply.get() : reply.failed().get();
                engine.network.receives(asker);
                engine.inFlight.send(sender, asker, new Reply(message, () -> arrive(reply)), isLocal).holdsBackRest =
                        isLocal;
            }
            return true;
        }

        /** Whoever the replier has just set going may be quicker than the rest of its handler. */
        private boolean mayBeBeaten(Node sender) {
            return engine.sending.hasToldAnother || sender.past.inFlightTo(asker, letter -> true) != null;
        }

        private void arrive(Try<Object> reply) {
            if (!fulfil(reply)) {
                engine.uses.lateReply();
            }
        }

        private boolean fulfil(Try<Object> reply) {
            StaleExecutors.replaceIn(result);
            return result.tryComplete(reply);
        }
    }
}
