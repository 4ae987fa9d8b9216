package dev.rmx.lab.internal.scenario;

import dev.rmx.nucleus.Call;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** What a statement does, as calls of the task that runs it. It ends with exactly one result. */
@FunctionalInterface
public interface Operation {
    void run(Frame frame, Consumer<Result> done);

    /** Has its result already. */
    static Operation of(Result result) {
        return (frame, done) -> done.accept(result);
    }

    /** Each after the one before, until one fails. */
    static Operation inTurn(List<Operation> operations) {
        return (frame, done) -> operations.get(0).run(frame, result -> {
            if (result.isOk() && operations.size() > 1) {
                inTurn(operations.subList(1, operations.size())).run(frame, done);
            } else {
                done.accept(result);
            }
        });
    }

    /** One call, whose result is its status. */
    static Operation calling(Function<Frame, Call<?>> call) {
        return (frame, done) -> frame.call(call.apply(frame), answer -> done.accept(Result.of(answer)));
    }

    /** One call, which on success gives one more field. */
    static <R> Operation calling(Function<Frame, Call<R>> call, String field, Function<R, Object> value) {
        return (frame, done) -> frame.call(
                call.apply(frame),
                answer -> done.accept(
                        answer.isOk() ? Result.OK.with(field, value.apply(answer.get())) : Result.of(answer)));
    }
}
