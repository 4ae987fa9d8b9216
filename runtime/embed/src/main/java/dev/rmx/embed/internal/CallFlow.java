package dev.rmx.embed.internal;

import static java.util.Objects.requireNonNull;

import akka.Done;
import akka.stream.Attributes;
import akka.stream.FlowShape;
import akka.stream.Inlet;
import akka.stream.Outlet;
import akka.stream.stage.AbstractInOutHandler;
import akka.stream.stage.GraphStage;
import akka.stream.stage.GraphStageLogic;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Status;
import java.time.Duration;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes a call for each element, and takes the next only when it has succeeded. */
public final class CallFlow<T> extends GraphStage<FlowShape<T, Done>> {
    /** Senders cannot wait at a full mailbox or terminal, so they ask again each tick. */
    private static final Duration RETRY = Duration.ofMillis(10);

    private final FlowShape<T, Done> shape = FlowShape.of(Inlet.create("elements"), Outlet.create("done"));
    private final Function<T, Call<Done>> callFor;
    private final Status full;

    /** @param full the failure that means "not yet" */
    public CallFlow(Function<T, Call<Done>> callFor, Status full) {
        this.callFor = callFor;
        this.full = full;
    }

    @Override
    public FlowShape<T, Done> shape() {
        return shape;
    }

    @Override
    public GraphStageLogic createLogic(Attributes attributes) {
        return new Logic();
    }

    private final class Logic extends CallLogic {
        private @Nullable Call<Done> current;

        Logic() {
            super(shape);
            setHandlers(shape.in(), shape.out(), new AbstractInOutHandler() {
                @Override
                public void onPush() {
                    current = callFor.apply(grab(shape.in()));
                    make(current);
                }

                @Override
                public void onPull() {
                    pull(shape.in());
                }

                @Override
                public void onUpstreamFinish() {
                    if (current == null) {
                        completeStage();
                    }
                }
            });
        }

        @Override
        void onAnswer(Answer<?> answer) {
            if (answer.status() == full) {
                scheduleOnce("retry", RETRY);
            } else if (!answer.isOk()) {
                failStage(answer.failure());
            } else if (isClosed(shape.in())) {
                completeStage();
            } else {
                current = null;
                push(shape.out(), Done.done());
            }
        }

        @Override
        public void onTimer(Object key) {
            make(requireNonNull(current));
        }
    }
}
