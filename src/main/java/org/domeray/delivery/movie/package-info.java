/** Movies and contact sheets of finished frames. */
package org.domeray.delivery.movie;
