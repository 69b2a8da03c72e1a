using System.ServiceModel;
using Shop;

var binding = new WSHttpBinding(SecurityMode.None);
var address = new EndpointAddress("https://shop.example.com/Orders.svc");
var orders = new ChannelFactory<IOrders>(binding, address).CreateChannel();
orders.Cancel(int.Parse(args[0]));
