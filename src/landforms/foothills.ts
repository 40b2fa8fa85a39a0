// Ranges that step down to their plains through a belt of low, closely cut hills.
import { share } from "../core/options/shorthands.js";
import { habitsAt } from "../erosion/habits.js";
import type { Landform } from "../erosion/landform.js";

const options = {
  foothills: share(0, "Puts a belt of low hills between the mountains and the plains."),
};

const HILLY_LOWLANDS = { lowlandSteepness: 15, plainsHeight: 0.12, rangeFoot: 0.3, plainsEdge: 0.35 };

export const foothills: Landform<typeof options> = {
  options,
  begin: (_land, { foothills: strength }) => (strength === 0 ? null : { habits: habitsAt(strength, HILLY_LOWLANDS) }),
};
