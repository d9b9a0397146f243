const BUILT_IN =
  /^(?:Object|Function|Array|String|Number|Boolean|Symbol|BigInt|Date|RegExp|Promise|(?:Weak)?(?:Map|Set)|(?:Eval|Range|Reference|Syntax|Type|URI)?Error)$/;

/** Whether a global of this name is a class on every platform. */
export const isBuiltInClass = (name: string): boolean => BUILT_IN.test(name);
