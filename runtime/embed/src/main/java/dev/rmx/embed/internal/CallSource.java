package dev.rmx.embed.internal;

import akka.stream.Attributes;
import akka.stream.Outlet;
import akka.stream.SourceShape;
import akka.stream.stage.AbstractOutHandler;
import akka.stream.stage.GraphStage;
import akka.stream.stage.GraphStageLogic;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Status;
import java.util.Set;

/** Makes the same call for each demand, and emits its results. */
public final class CallSource<R> extends GraphStage<SourceShape<R>> {
    private final Outlet<R> out = Outlet.create("results");
    private final SourceShape<R> shape = SourceShape.of(out);
    private final Call<R> call;
    private final Set<Status> ends;

    /** @param ends the failures that complete the stream, and do not fail it */
    public CallSource(Call<R> call, Set<Status> ends) {
        this.call = call;
        this.ends = ends;
    }

    @Override
    public SourceShape<R> shape() {
        return shape;
    }

    @Override
    public GraphStageLogic createLogic(Attributes attributes) {
        return new Logic();
    }

    private final class Logic extends CallLogic {
        Logic() {
            super(shape);
            setHandler(out, new AbstractOutHandler() {
                @Override
                public void onPull() {
                    make(call);
                }
            });
        }

        @Override
        @SuppressWarnings("unchecked")
        void onAnswer(Answer<?> answer) {
            if (answer.isOk()) {
                push(out, (R) answer.get());
            } else if (ends.contains(answer.status())) {
                completeStage();
            } else {
                failStage(answer.failure());
            }
        }
    }
}
