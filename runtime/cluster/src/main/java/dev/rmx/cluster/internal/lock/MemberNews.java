package dev.rmx.cluster.internal.lock;

import dev.rmx.cluster.internal.link.MemberId;
import dev.rmx.nucleus.internal.object.Notice;
import java.time.Duration;

/** What a member hears of the cluster. */
public sealed interface MemberNews extends Notice {
    /** @param sharesLocks false for a member of another data centre, which has a keeper of its own */
    record Joined(MemberId member, boolean sharesLocks) implements MemberNews {}

    /** @param margin how long it may yet believe that it holds its locks */
    record Removed(MemberId member, Duration margin) implements MemberNews {}

    /** Every member knows of this one, so no keeper will forget to ask what it holds. */
    record SelfUp() implements MemberNews {}

    /** This member is on its way out, and its holds end. Its links still work. */
    record SelfLeaving() implements MemberNews {}

    /** This member has been downed or removed, for good. */
    record SelfRemoved() implements MemberNews {}

    /** @param leastTerm greater than that of any older member */
    record StartKeeping(long leastTerm) implements MemberNews {}

    record StopKeeping() implements MemberNews {}
}
