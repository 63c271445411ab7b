package org.mixanchor;

import java.util.ArrayList;
import java.util.List;
import org.mixanchor.component.ComponentModel;
import org.mixanchor.family.Family;
import org.mixanchor.model.Model;
import org.mixanchor.model.Response;
import org.mixanchor.parameter.ParameterBlock;
import org.mixanchor.parameter.ResponseShape;
import org.mixanchor.request.FamilySettings;

/** Models for tests that work below the facade. */
public final class Models {
  private Models() {}

  /** k regressions on p columns, with constant weights. */
  public static Model of(String name, int k, int p, boolean ownDispersion) {
    Family family = FamilySettings.family(name, "{}");
    List<ParameterBlock> blocks = new ArrayList<>(family.dispersions());
    if (ownDispersion) {
      blocks.set(0, family.dispersions().get(0).byComponent());
    }
    ResponseShape shape = new ResponseShape(p, 0, blocks, false);
    return Model.of(k, List.of(new Response("", ComponentModel.independentRows(family), shape)), 0);
  }
}
