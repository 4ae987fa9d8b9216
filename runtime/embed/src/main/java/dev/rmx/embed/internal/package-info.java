/** What runs behind the extension. */
@NullMarked
package dev.rmx.embed.internal;

import org.jspecify.annotations.NullMarked;
