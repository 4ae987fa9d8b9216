package dev.rmx.nucleus.internal.object;

import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.internal.base.Grant;
import org.jspecify.annotations.Nullable;

/** The answer that one request is owed. The first that is given counts, and later ones are ignored. */
public final class Reply<R> {
    private final Replies replies;
    private final Request request;
    private final Call<R> call;
    private @Nullable Runnable whenGoing;
    private boolean given;

    Reply(Replies replies, Request request, Call<R> call) {
        this.replies = replies;
        this.request = request;
        this.call = call;
    }

    public Request request() {
        return request;
    }

    public Call<R> call() {
        return call;
    }

    public void ok(R value) {
        if (give()) {
            replies.ok(request, call, value);
        }
    }

    /** Answers with what another object has granted to this one, so that it goes back there if the caller never sees it. */
    public void ok(R value, @Nullable Grant grant) {
        if (grant == null) {
            ok(value);
        } else if (request.tag() == Request.NO_ANSWER) {
            grant.accept();
            ok(value);
        } else if (!give()) {
            grant.giveBack();
        } else if (!replies.carry(request, value, grant)) {
            grant.sendBack();
        }
    }

    public void refuse(Status status, String detail) {
        if (give()) {
            replies.refuse(request, status, detail);
        }
    }

    /** Answers with the outcome of another call. */
    public void relay(Answer<? extends R> outcome) {
        if (outcome.isOk()) {
            ok(outcome.get());
        } else {
            refuse(outcome.status(), outcome.detail());
        }
    }

    /** Has the answer be E$EXIST if the object goes before it is given. */
    public Reply<R> orDeleted() {
        if (whenGoing == null && !given) {
            whenGoing = () -> refuse(Status.EXIST, Replies.DELETED);
            replies.runWhenGoing(whenGoing);
        }
        return this;
    }

    private boolean give() {
        if (given) {
            return false;
        }
        given = true;
        if (whenGoing != null) {
            replies.forget(whenGoing);
        }
        return true;
    }
}
