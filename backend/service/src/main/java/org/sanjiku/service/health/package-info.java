/** What a load balancer and a monitoring system ask. */
@NullMarked
package org.sanjiku.service.health;

import org.jspecify.annotations.NullMarked;
