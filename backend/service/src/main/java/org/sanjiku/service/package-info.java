/** The service. Each feature has a package of its own. */
@NullMarked
package org.sanjiku.service;

import org.jspecify.annotations.NullMarked;
