using System;
using System.Collections.Generic;
using System.Data.Services.Client;
using System.Linq;
using NorthwindModel;

static class Scenarios {
  static Order OrderWith(Northwind db, int id) => db.Orders.Where(o => o.OrderID == id).Single();
  static Customer CustomerWith(Northwind db, string id) => db.Customers.Where(c => c.CustomerID == id).Single();
  static Product ProductWith(Northwind db, int id) => db.Products.Where(p => p.ProductID == id).Single();
  static object Ids(IQueryable<Order> orders) => orders.AsEnumerable().Select(o => o.OrderID).ToList();

  /// <summary>The statuses of the changes, whether or not one failed.</summary>
  static object Save(Northwind db, string options) {
    DataServiceResponse response;
    try {
      response = db.SaveChanges((SaveChangesOptions)Enum.Parse(typeof(SaveChangesOptions), options));
    } catch (DataServiceRequestException failure) {
      if (!(failure.InnerException is DataServiceClientException)) throw;
      return new[] { ((DataServiceClientException)failure.InnerException).StatusCode };
    }
    return response.Select(each => each.StatusCode).ToList();
  }

  public static object Filters(Northwind db) => new[] {
    Ids(db.Orders.Where(o => o.Freight > 50.5m && o.OrderDate < new DateTime(1997, 1, 1))),
    Ids(db.Orders.Where(o => o.ShipName.Contains("Futter") || o.ShipCountry.ToUpper().StartsWith("SW"))),
    Ids(db.Orders.Where(o => o.ShippedDate == null && o.OrderDate.Value.Year == 1998)),
    Ids(db.Orders.Where(o => o.Customer.City == "México D.F." && o.OrderID % 2 == 0)),
    Ids(db.Orders.Where(o => o.ShipName.Replace(" ", "").Substring(0, 9) == "Aroundthe")),
    Ids(db.Orders.Where(o => Math.Floor(o.Freight.Value) == 32m)),
  };

  public static object Sorted(Northwind db) =>
    Ids(db.Orders.OrderByDescending(o => o.Freight).ThenBy(o => o.OrderID).Skip(3).Take(5));

  public static object Counts(Northwind db) {
    var page = (QueryOperationResponse<Order>)((DataServiceQuery<Order>)db.Orders.IncludeTotalCount().Take(2)).Execute();
    return new long[] {
      db.Order_Details.Where(l => l.Discount == 0.15f).Count(), db.Orders.Take(7).Count(), page.TotalCount, page.Count()
    };
  }

  public static object Projection(Northwind db) =>
    db.Orders.Take(3).Select(o => new { id = o.OrderID, freight = o.Freight, company_name = o.Customer.CompanyName }).ToList();

  public static object Expand(Northwind db) =>
    db.Orders.Expand("Order_Details/Product").Expand("Customer").Where(o => o.OrderID == 10250).Single().Order_Details
      .Select(l => new { product_name = l.Product.ProductName, quantity = l.Quantity, unit_price = l.UnitPrice });

  public static object LoadProperty(Northwind db) {
    var order = OrderWith(db, 10250);
    db.LoadProperty(order, "Customer");
    db.LoadProperty(order.Customer, "Orders");
    order.Freight = null;
    db.LoadProperty(order, "Freight");
    order.ShipRegion = "stale";
    db.LoadProperty(order, "ShipRegion");
    var chief = db.Employees.Where(e => e.Employee1 == null).First();
    db.LoadProperty(chief, "Employee1");
    return new { orders = order.Customer.Orders.Select(o => o.OrderID), freight = order.Freight, ship_region = order.ShipRegion, manager = chief.Employee1 };
  }

  public static object Continuation(Northwind db) {
    var pages = new List<object>();
    var response = (QueryOperationResponse<Order>)((DataServiceQuery<Order>)db.Orders.OrderBy(o => o.ShipCountry)).Execute();
    for (;;) {
      pages.Add(response.Select(o => o.OrderID).ToList());
      var next = response.GetContinuation();
      if (next == null) return pages;
      response = db.Execute(next);
    }
  }

  public static object Operations(Northwind db) => new {
    low = db.CreateQuery<Product>("LowStockProducts").AddQueryOption("threshold", 10).Where(p => !p.Discontinued)
      .AsEnumerable().Select(p => p.ProductID).ToList(),
    total = db.Execute<decimal>(new Uri("TotalSales?CustomerID='ALFKI'", UriKind.Relative)).Single(),
  };

  public static object ExecuteBatch(Northwind db) =>
    db.ExecuteBatch(db.Shippers, (DataServiceQuery<Order>)db.Orders.Where(o => o.OrderID == 1), (DataServiceQuery<Order>)db.Orders.Take(2))
      .Cast<QueryOperationResponse>().Select(each => each.Error == null ? each.Cast<object>().Count() : -each.StatusCode).ToList();

  public static object Add(Northwind db, string options) {
    var customer = new Customer { CustomerID = options.Substring(0, 4).ToUpper() + "'", CompanyName = " <Å & 😀>\r\n" };
    var order = new Order { Freight = 123456789012345.6789m, OrderDate = new DateTime(1998, 5, 6, 7, 8, 9).AddTicks(1234560) };
    var line = new Order_Detail { UnitPrice = 2.5m, Quantity = 3, Discount = 0.15f };
    db.AddObject("Customers", customer);
    db.AddRelatedObject(customer, "Orders", order);
    db.AddRelatedObject(order, "Order_Details", line);
    line.ProductID = 7;
    var statuses = Save(db, options);
    return new { statuses, id = order.OrderID, customer_id = order.CustomerID, line = line.OrderID, name = customer.CompanyName, date = order.OrderDate };
  }

  /// <summary>The line's whole key comes from its links.</summary>
  public static object AddWithLinks(Northwind db, string options, string product) {
    var line = new Order_Detail { UnitPrice = 1, Quantity = 1 };
    db.AddObject("Order_Details", line);
    db.SetLink(line, "Order", OrderWith(db, 10260));
    db.SetLink(line, "Product", ProductWith(db, int.Parse(product)));
    return new { statuses = Save(db, options), order = line.OrderID, product = line.ProductID };
  }

  public static object SetLink(Northwind db, string options, string id) {
    var order = OrderWith(db, int.Parse(id));
    db.SetLink(order, "Customer", CustomerWith(db, "BERGS"));
    db.SetLink(order, "Shipper", null);
    return Save(db, options);
  }

  public static object MoveTerritory(Northwind db, string options, string to) {
    var employee = db.Employees.Expand("Territories").Where(e => e.EmployeeID == 1).Single();
    db.DeleteLink(employee, "Territories", employee.Territories.First());
    db.AddLink(employee, "Territories", db.Territories.Where(t => t.TerritoryID == to).Single());
    return Save(db, options);
  }

  /// <summary>The second change goes with the ETag that answered the first.</summary>
  public static object UpdateTwice(Northwind db, string options, string id) {
    var order = OrderWith(db, int.Parse(id));
    return new[] { 1m, 2m }.Select(more => {
      order.Freight += more;
      db.UpdateObject(order);
      return Save(db, options);
    }).ToList();
  }

  public static object Conflict(Northwind db, string options, string id) {
    var other = new Northwind(db.BaseUri.ToString()) { UsePostTunneling = true };
    Product mine = ProductWith(db, int.Parse(id)), theirs = ProductWith(other, int.Parse(id));
    theirs.UnitsInStock = 111;
    other.UpdateObject(theirs);
    var first = Save(other, options);
    mine.UnitsInStock = 222;
    db.UpdateObject(mine);
    return new[] { first, Save(db, options) };
  }

  public static object Delete(Northwind db, string options, string id) {
    db.DeleteObject(OrderWith(db, int.Parse(id)));
    return Save(db, options);
  }

  public static object FailingBatch(Northwind db) {
    db.AddObject("Shippers", new Shipper { CompanyName = "Undone" });
    db.DeleteObject(db.Shippers.First());
    return Save(db, "Batch");
  }
}
