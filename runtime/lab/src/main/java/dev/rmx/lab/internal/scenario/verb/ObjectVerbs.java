package dev.rmx.lab.internal.scenario.verb;

import akka.util.ByteString;
import dev.rmx.lab.internal.scenario.Args;
import dev.rmx.lab.internal.scenario.Frame;
import dev.rmx.lab.internal.scenario.Operation;
import dev.rmx.lab.internal.scenario.Result;
import dev.rmx.lab.internal.scenario.Scope;
import dev.rmx.lab.internal.scenario.Step;
import dev.rmx.lab.internal.scenario.Verb;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.ObjectType;
import dev.rmx.nucleus.Segment;
import dev.rmx.nucleus.TimeLimit;
import dev.rmx.nucleus.Token;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The statements for objects of any kind, and for jobs and their directories. */
final class ObjectVerbs {
    private ObjectVerbs() {}

    static Map<String, Verb> verbs() {
        return Map.ofEntries(
                Map.entry("delete", ObjectVerbs::delete),
                Map.entry("force-delete", args -> onObject(args, Token::forceDelete)),
                Map.entry("disable-deletion", args -> onObject(args, Token::disableDeletion)),
                Map.entry("enable-deletion", args -> onObject(args, Token::enableDeletion)),
                Map.entry("get-type", ObjectVerbs::getType),
                Map.entry("get-size", ObjectVerbs::getSize),
                Map.entry("get-task-tokens", ObjectVerbs::getTaskTokens),
                Map.entry("offspring", ObjectVerbs::offspring),
                Map.entry("catalog", ObjectVerbs::catalog),
                Map.entry("uncatalog", ObjectVerbs::uncatalog),
                Map.entry("lookup", ObjectVerbs::lookup));
    }

    private static Step delete(Args args) {
        Scope.Name name = args.nextName("");
        return Step.call(
                args,
                name.kind().equals("connection")
                        ? name.driver().delete(name)
                        : Operation.calling(frame -> frame.token(name.name()).delete()));
    }

    private static Step onObject(Args args, Function<Token, Call<?>> call) {
        String name = args.nextName("").name();
        return Step.call(args, Operation.calling(frame -> call.apply(frame.token(name))));
    }

    private static Step getType(Args args) {
        String name = args.nextName("").name();
        return Step.call(args, Operation.calling(frame -> frame.token(name).getType(), "type", ObjectType::code));
    }

    private static Step getSize(Args args) {
        String name = args.nextName("segment").name();
        return Step.call(
                args,
                Operation.calling(frame -> frame.token(name, Segment.class).getSize(), "size", size -> size));
    }

    private static Step getTaskTokens(Args args) {
        TaskVerbs.requireTask(args, "get-task-tokens");
        int selection = args.nextInteger("a selection", 0, 255);
        return Step.call(
                args,
                (frame, done) -> done.accept(Result.OK.with("object", nameOf(frame, frame.taskToken(selection)))));
    }

    private static Step offspring(Args args) {
        String job = args.nextName("job").name();
        return Step.call(
                args,
                Operation.calling(
                        frame -> frame.job(job).offspring(),
                        "data",
                        children -> ByteString.fromString(
                                children.stream().map(Job::name).collect(Collectors.joining(" ")))));
    }

    private static Step catalog(Args args) {
        String job = args.nextName("job").name();
        String entry = args.nextText().utf8String();
        String object = args.nextName("").name();
        return Step.call(args, Operation.calling(frame -> frame.job(job).catalog(entry, frame.token(object))));
    }

    private static Step uncatalog(Args args) {
        String job = args.nextName("job").name();
        String entry = args.nextText().utf8String();
        return Step.call(args, Operation.calling(frame -> frame.job(job).uncatalog(entry)));
    }

    private static Step lookup(Args args) {
        String job = args.nextName("job").name();
        String entry = args.nextText().utf8String();
        TimeLimit limit = args.timeLimit();
        return Step.call(
                args,
                (frame, done) -> frame.call(
                        frame.job(job).lookup(entry, limit),
                        found -> done.accept(
                                found.isOk()
                                        ? Result.OK
                                                .with("object", nameOf(frame, found.get()))
                                                .with("type", found.get().type().code())
                                        : Result.of(found))));
    }

    private static String nameOf(Frame frame, Token token) {
        return Objects.requireNonNullElse(frame.run().objects().nameOf(token), token.name());
    }
}
