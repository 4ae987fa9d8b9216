package dev.rmx.rc3600.internal;

import akka.Done;
import dev.rmx.nucleus.Call;
import dev.rmx.rc3600.Rc3600Answer;
import dev.rmx.rc3600.Rc3600Message;
import dev.rmx.rc3600.Rc3600Process;

/** A process's own calls. */
public sealed interface ProcessCall<R> extends Call<R> {
    record Exchange(Rc3600Process target, Rc3600Message message) implements ProcessCall<Rc3600Answer> {}

    record SendMessage(Rc3600Process target, Rc3600Message message) implements ProcessCall<Rc3600Process.Buffer> {}

    record WaitAnswer(Rc3600Process target, Rc3600Process.Buffer buffer) implements ProcessCall<Rc3600Answer> {}

    record Close(Rc3600Process target) implements ProcessCall<Done> {}
}
