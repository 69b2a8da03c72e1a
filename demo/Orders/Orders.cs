using System.ServiceModel;

namespace Shop
{
    [ServiceContract]
    public interface IOrders
    {
        [OperationContract]
        void Cancel(int id);
    }

    public class Orders : IOrders
    {
        public void Cancel(int id) { }
    }
}
