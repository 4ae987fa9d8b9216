package dev.rmx.embed.internal;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.Adapter;
import akka.stream.Shape;
import akka.stream.stage.TimerGraphStageLogic;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Request;
import org.jspecify.annotations.Nullable;
import scala.runtime.BoxedUnit;

/** A stream stage that makes calls, one at a time. */
abstract class CallLogic extends TimerGraphStageLogic {
    private @Nullable Caller caller;

    /** The call that has no answer yet. */
    @Nullable
    Request inFlight;

    CallLogic(Shape shape) {
        super(shape);
    }

    abstract void onAnswer(Answer<?> answer);

    @Override
    public void preStart() {
        ActorRef<Object> self = Adapter.toTyped(getStageActor(letter -> {
                    if (letter._2() instanceof Answer<?> answer) {
                        inFlight = null;
                        onAnswer(answer);
                    }
                    return BoxedUnit.UNIT;
                })
                .ref());
        caller = Caller.of(self).named("stream");
    }

    final Caller caller() {
        return requireNonNull(caller);
    }

    final void make(Call<?> call) {
        inFlight = new Request(call, caller(), 0);
        call.target().ref().tell(inFlight);
    }
}
