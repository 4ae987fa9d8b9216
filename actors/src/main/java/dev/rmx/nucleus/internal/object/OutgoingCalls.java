package dev.rmx.nucleus.internal.object;

import static java.util.Objects.requireNonNull;

import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.internal.base.Grant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The calls that an object has made, each with what to do when its answer comes. */
public final class OutgoingCalls implements Calls {
    private final Caller self;
    private long lastTag;
    private @Nullable Grant grant;

    /** Most objects have one call out at a time, so the latest is kept out of the map. */
    private @Nullable Consumer<Answer<?>> latest;

    private @Nullable Map<Long, Consumer<Answer<?>>> earlier;

    OutgoingCalls(Caller self) {
        this.self = self;
    }

    /** This object as the maker of calls. */
    public Caller caller() {
        return self;
    }

    /** Makes a call that wants no answer. */
    public void post(Call<?> call) {
        call.post(self);
    }

    @Override
    public <R> void call(Call<R> call, Consumer<Answer<R>> then) {
        call(self, call, then);
    }

    /** Makes a call under another name or priority, and returns the request so that it can be withdrawn. */
    @SuppressWarnings("unchecked")
    public <R> Request call(Caller as, Call<R> call, Consumer<? super Answer<R>> then) {
        if (latest != null) {
            if (earlier == null) {
                earlier = new HashMap<>();
            }
            earlier.put(lastTag, latest);
        }
        latest = (Consumer<Answer<?>>) then;
        Request request = new Request(call, as, ++lastTag);
        call.target().ref().tell(request);
        return request;
    }

    /** Makes the calls together, and goes on with all their answers, in the calls' order. */
    public <R> void callAll(List<? extends Call<R>> calls, Consumer<List<Answer<R>>> then) {
        if (calls.isEmpty()) {
            then.accept(List.of());
        }
        TreeMap<Integer, Answer<R>> answers = new TreeMap<>();
        for (int i = 0; i < calls.size(); i++) {
            int index = i;
            call(calls.get(i), answer -> {
                answers.put(index, answer);
                if (answers.size() == calls.size()) {
                    then.accept(List.copyOf(answers.values()));
                }
            });
        }
    }

    /** The grant that came with the answer being handled, if any. Whoever takes it must settle it or pass it on. */
    public @Nullable Grant takeGrant() {
        Grant taken = grant;
        grant = null;
        return taken;
    }

    void onAnswer(Answer<?> answer, @Nullable Grant carried) {
        Consumer<Answer<?>> then;
        if (answer.tag() == lastTag) {
            then = latest;
            latest = null;
        } else {
            then = earlier == null ? null : earlier.remove(answer.tag());
        }
        if (then != null) {
            grant = carried;
            then.accept(answer);
            if (takeGrant() != null) {
                requireNonNull(carried).accept();
            }
        } else if (carried != null) {
            carried.giveBack();
        }
    }
}
