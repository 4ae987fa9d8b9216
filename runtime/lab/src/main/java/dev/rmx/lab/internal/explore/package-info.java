/** Searching a program's schedules, and shrinking, saving and replaying the ones that fail. */
@NullMarked
package dev.rmx.lab.internal.explore;

import org.jspecify.annotations.NullMarked;
