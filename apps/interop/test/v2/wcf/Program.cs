// Reads a line with a root, a scenario and its arguments, runs it on a new context, and prints its result as JSON.
using System;
using System.Collections;
using System.Globalization;
using System.Linq;
using System.Reflection;
using System.Text.RegularExpressions;
using NorthwindModel;

static class Program {
  static void Main() {
    for (string line; (line = Console.ReadLine()) != null;) {
      var words = line.Split(' ');
      var method = typeof(Scenarios).GetMethod(words[1]);
      var args = new object[] { new Northwind(words[0]) }.Concat(words.Skip(2)).ToArray();
      try {
        Console.WriteLine("{\"value\":" + Json(method.Invoke(null, args)) + "}");
      } catch (TargetInvocationException failure) {
        Console.WriteLine("{\"error\":" + Json(failure.InnerException.ToString()) + "}");
      }
    }
  }

  static string Json(object value) {
    if (value == null) return "null";
    if (value is bool) return (bool)value ? "true" : "false";
    if (value is int || value is long || value is short) return value.ToString();
    if (value is decimal) return Json(((decimal)value).ToString("F4", CultureInfo.InvariantCulture));
    if (value is DateTime) return Json(((DateTime)value).ToString("yyyy-MM-dd HH:mm:ss.ffffff", CultureInfo.InvariantCulture));
    if (value is string)
      return "\"" + Regex.Replace((string)value, "[^ !#-\\[\\]-~]", found => "\\u" + ((int)found.Value[0]).ToString("x4")) + "\"";
    if (value is IEnumerable) return "[" + string.Join(",", ((IEnumerable)value).Cast<object>().Select(Json)) + "]";
    var members = value.GetType().GetProperties().Select(each => Json(each.Name) + ":" + Json(each.GetValue(value, null)));
    return "{" + string.Join(",", members) + "}";
  }
}
