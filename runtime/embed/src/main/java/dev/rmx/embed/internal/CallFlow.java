package dev.rmx.embed.internal;

import akka.Done;
import akka.stream.Attributes;
import akka.stream.FlowShape;
import akka.stream.Inlet;
import akka.stream.Outlet;
import akka.stream.stage.GraphStage;
import akka.stream.stage.GraphStageLogic;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import java.util.function.Function;

/** Makes a call for each element, and fails if one does. */
public final class CallFlow<T> extends GraphStage<FlowShape<T, Done>> {
    private final FlowShape<T, Done> shape = FlowShape.of(Inlet.create("elements"), Outlet.create("done"));
    private final Function<T, Call<Done>> callFor;

    public CallFlow(Function<T, Call<Done>> callFor) {
        this.callFor = callFor;
    }

    @Override
    public FlowShape<T, Done> shape() {
        return shape;
    }

    @Override
    public GraphStageLogic createLogic(Attributes attributes) {
        return new ElementLogic<>(shape) {
            @Override
            void begin(T element) {
                make(callFor.apply(element));
            }

            @Override
            void onAnswer(Answer<?> answer) {
                if (answer.isOk()) {
                    elementDone();
                } else {
                    failStage(answer.failure());
                }
            }
        };
    }
}
