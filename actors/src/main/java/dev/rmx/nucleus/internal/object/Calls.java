package dev.rmx.nucleus.internal.object;

import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import java.util.function.Consumer;

/** Making calls from inside an actor, with the answer handed to a continuation on that same actor. */
public interface Calls {
    <R> void call(Call<R> call, Consumer<Answer<R>> then);
}
