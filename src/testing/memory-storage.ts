/** As in a browser, the items are the object's own fields. */
export function memoryStorage() {
  return Object.create({
    getItem(key) {
      return Object.hasOwn(this, key) ? this[key] : null;
    },
    setItem(key, value) {
      this[key] = value;
    },
    removeItem(key) {
      Reflect.deleteProperty(this, key);
    },
  });
}
