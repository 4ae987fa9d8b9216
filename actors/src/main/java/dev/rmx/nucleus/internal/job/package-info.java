/** Jobs, with their directories, accounts and segments. */
@NullMarked
package dev.rmx.nucleus.internal.job;

import org.jspecify.annotations.NullMarked;
