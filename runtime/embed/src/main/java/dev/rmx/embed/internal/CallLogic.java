package dev.rmx.embed.internal;

import static java.util.Objects.requireNonNull;

import akka.stream.Shape;
import akka.stream.stage.AsyncCallback;
import akka.stream.stage.TimerGraphStageLogic;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.internal.base.CallerRef;
import dev.rmx.nucleus.internal.base.Grant;
import org.jspecify.annotations.Nullable;

/** A stream stage that makes calls, one at a time. However it ends, its wait ends and a grant that it has not seen goes back. */
abstract class CallLogic extends TimerGraphStageLogic {
    private record Arrival(Object answer, @Nullable Grant grant) {}

    private @Nullable CallerRef address;
    private @Nullable Caller caller;

    // An idle mailbox answers on the caller's own thread, and such an answer can skip the stream's message queue.
    // Other threads only compare the first field with themselves, so it need not be volatile.
    private @Nullable Thread calling;
    private @Nullable Arrival immediate;

    CallLogic(Shape shape) {
        super(shape);
    }

    abstract void onAnswer(Answer<?> answer);

    @Override
    public void preStart() {
        AsyncCallback<Arrival> arrivals = createAsyncCallback(this::arrive);
        address = new CallerRef(materializer().system(), (answer, grant) -> {
            if (calling == Thread.currentThread()) {
                immediate = new Arrival(answer, grant);
            } else {
                arrivals.invoke(new Arrival(answer, grant));
            }
        });
        caller = Caller.of(address.<Answer<?>>ref()).named("stream");
    }

    @Override
    public void postStop() {
        if (address != null) {
            address.close();
        }
    }

    final void make(Call<?> call) {
        calling = Thread.currentThread();
        call.tell(requireNonNull(caller));
        calling = null;
        Arrival arrival = immediate;
        if (arrival != null) {
            immediate = null;
            arrive(arrival);
        }
    }

    private void arrive(Arrival arrival) {
        if (requireNonNull(address).take(arrival.grant()) && arrival.answer() instanceof Answer<?> answer) {
            onAnswer(answer);
        }
    }
}
