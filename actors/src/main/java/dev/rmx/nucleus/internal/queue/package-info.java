/** The wait queue, and the objects at which callers wait: mailbox, semaphore, region and processor. */
@NullMarked
package dev.rmx.nucleus.internal.queue;

import org.jspecify.annotations.NullMarked;
