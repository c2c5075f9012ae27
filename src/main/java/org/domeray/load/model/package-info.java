/** What the readers of model files share: the model, and the making of meshes from its parts. */
package org.domeray.load.model;
