// The classes that "Add Service Reference" would write, without their change notifications.
using System;
using System.Collections.ObjectModel;
using System.Data.Services.Client;
using System.Data.Services.Common;

namespace NorthwindModel {
  public class Northwind : DataServiceContext {
    public Northwind(string root) : base(new Uri(root)) {
      ResolveName = type => type.FullName;
      // Only the properties that the scenarios use are declared.
      IgnoreMissingProperties = true;
    }
    public DataServiceQuery<Customer> Customers { get { return CreateQuery<Customer>("Customers"); } }
    public DataServiceQuery<Employee> Employees { get { return CreateQuery<Employee>("Employees"); } }
    public DataServiceQuery<Order> Orders { get { return CreateQuery<Order>("Orders"); } }
    public DataServiceQuery<Order_Detail> Order_Details { get { return CreateQuery<Order_Detail>("Order_Details"); } }
    public DataServiceQuery<Product> Products { get { return CreateQuery<Product>("Products"); } }
    public DataServiceQuery<Shipper> Shippers { get { return CreateQuery<Shipper>("Shippers"); } }
    public DataServiceQuery<Territory> Territories { get { return CreateQuery<Territory>("Territories"); } }
  }

  [DataServiceKey("CustomerID")]
  public class Customer {
    public string CustomerID { get; set; }
    public string CompanyName { get; set; }
    public string City { get; set; }
    public string Region { get; set; }
    public Collection<Order> Orders { get; set; } = new Collection<Order>();
  }

  [DataServiceKey("EmployeeID")]
  public class Employee {
    public int EmployeeID { get; set; }
    public string Notes { get; set; }
    public Employee Employee1 { get; set; }
    public Collection<Territory> Territories { get; set; } = new Collection<Territory>();
  }

  [DataServiceKey("OrderID")]
  public class Order {
    public int OrderID { get; set; }
    public string CustomerID { get; set; }
    public int? ShipVia { get; set; }
    public DateTime? OrderDate { get; set; }
    public DateTime? ShippedDate { get; set; }
    public decimal? Freight { get; set; }
    public string ShipName { get; set; }
    public string ShipRegion { get; set; }
    public string ShipCountry { get; set; }
    public Customer Customer { get; set; }
    public Shipper Shipper { get; set; }
    public Collection<Order_Detail> Order_Details { get; set; } = new Collection<Order_Detail>();
  }

  [DataServiceKey("OrderID", "ProductID")]
  public class Order_Detail {
    public int OrderID { get; set; }
    public int ProductID { get; set; }
    public decimal UnitPrice { get; set; }
    public short Quantity { get; set; }
    public float Discount { get; set; }
    public Order Order { get; set; }
    public Product Product { get; set; }
  }

  [DataServiceKey("ProductID")]
  public class Product {
    public int ProductID { get; set; }
    public string ProductName { get; set; }
    public short? UnitsInStock { get; set; }
    public bool Discontinued { get; set; }
  }

  [DataServiceKey("ShipperID")]
  public class Shipper {
    public int ShipperID { get; set; }
    public string CompanyName { get; set; }
  }

  [DataServiceKey("TerritoryID")]
  public class Territory {
    public string TerritoryID { get; set; }
  }
}
