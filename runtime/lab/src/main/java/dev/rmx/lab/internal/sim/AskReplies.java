package dev.rmx.lab.internal.sim;

import akka.pattern.PromiseActorRef;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import scala.Function0;
import scala.concurrent.Future;
import scala.concurrent.Promise;
import scala.util.Try;

/**
 * Gets between an ask and its reply, which goes through no dispatcher. The ask's timer, which is set first, leads to
 * its promise. A reply from another machine must travel as a letter, so that faults can touch it.
 */
final class AskReplies {
    /** A reply on its way to an ask. */
    record Reply(Object message, Runnable completion) {}

    private static final AkkaFields.Field RESULT = AkkaFields.field(PromiseActorRef.class, "result");
    private static final ClassValue<Optional<Field>> FUNCTION = fieldOfType(Function0.class);
    private static final ClassValue<Optional<Field>> ASK = fieldOfType(PromiseActorRef.class);

    private final Engine engine;

    AskReplies(Engine engine) {
        this.engine = engine;
    }

    void intercept(VirtualScheduler.Timer timer) {
        if (!engine.network.hasMachines() && !(engine.runsAnyCode && StaleExecutors.EXIST)) {
            return;
        }
        Object function = read(FUNCTION, timer.action);
        if (function != null && read(ASK, function) instanceof PromiseActorRef ask) {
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
            if (sender.boot == asker.boot && !sender.isLost()) {
                return fulfil(reply);
            }
            if (!sender.isLost() && !engine.network.isCut(sender, asker)) {
                Object message =
                        reply.isSuccess() ? reply.get() : reply.failed().get();
                Channel channel = engine.inFlight.between(sender, asker);
                engine.network.receives(asker);
                engine.inFlight.add(engine.inFlight.letter(
                        channel, Channel.Kind.MESSAGE, new Reply(message, () -> arrive(reply)), sender.past));
            }
            return true;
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

    private static ClassValue<Optional<Field>> fieldOfType(Class<?> wanted) {
        return new ClassValue<>() {
            @Override
            protected Optional<Field> computeValue(Class<?> type) {
                return Arrays.stream(type.getDeclaredFields())
                        .filter(field -> field.getType() == wanted && field.trySetAccessible())
                        .findFirst();
            }
        };
    }

    private static @Nullable Object read(ClassValue<Optional<Field>> fields, Object owner) {
        Field field = fields.get(owner.getClass()).orElse(null);
        try {
            return field == null ? null : field.get(owner);
        } catch (IllegalAccessException refused) {
            throw new IllegalStateException(refused);
        }
    }
}
