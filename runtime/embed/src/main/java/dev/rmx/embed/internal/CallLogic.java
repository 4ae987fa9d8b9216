package dev.rmx.embed.internal;

import static java.util.Objects.requireNonNull;

import akka.stream.Shape;
import akka.stream.stage.AsyncCallback;
import akka.stream.stage.TimerGraphStageLogic;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.internal.base.CallerRef;
import dev.rmx.nucleus.internal.base.Grant;
import org.jspecify.annotations.Nullable;

/** A stream stage that makes calls, one at a time. However it ends, its wait ends and a grant that it has not seen goes back. */
abstract class CallLogic extends TimerGraphStageLogic {
    private record Arrival(Object answer, @Nullable Grant grant) {}

    private @Nullable CallerRef address;
    private @Nullable Caller caller;

    CallLogic(Shape shape) {
        super(shape);
    }

    abstract void onAnswer(Answer<?> answer);

    @Override
    public void preStart() {
        AsyncCallback<Arrival> arrivals = createAsyncCallback(this::arrive);
        address =
                new CallerRef(materializer().system(), (answer, grant) -> arrivals.invoke(new Arrival(answer, grant)));
        caller = Caller.of(address.<Answer<?>>ref()).named("stream");
    }

    @Override
    public void postStop() {
        if (address != null) {
            address.close();
        }
    }

    final void make(Call<?> call) {
        Request request = new Request(call, requireNonNull(caller), 0);
        if (requireNonNull(address).exchange(call.target().ref(), request) instanceof Answer<?> answer) {
            onAnswer(answer);
        }
    }

    private void arrive(Arrival arrival) {
        if (requireNonNull(address).take(arrival.grant()) && arrival.answer() instanceof Answer<?> answer) {
            onAnswer(answer);
        }
    }
}
